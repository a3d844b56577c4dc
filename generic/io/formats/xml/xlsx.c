/* A sheet of an Office Open XML workbook, which is turned into rows of text and read as a table. */
#include "io/formats/parsers.h"
#include "io/formats/xml/aliases.h"
#include "io/formats/xml/archive.h"
#include "io/formats/xml/xml.h"
#include "io/table/table.h"
#include "io/text/path.h"
#include "io/text/utf8.h"

enum { MOST_ROWS = 1 << 20, LETTERS = 26, LONGEST_SHEET_LIST = 400 };

typedef enum Element { READ = XML_OUTSIDE + 1, IGNORED } Element;

typedef struct Workbook {
    Reader *reader;
    Archive archive;
    Span path, strings_path, sheet_path;
    Aliases worksheets; /* their paths */
    Buffer sheet_names;
    LIST_OF(Span) strings;
    /* The sheet so far. */
    Buffer rows, cell;
    int64_t row, column, columns_added; /* the first two count from 1 */
    bool is_open, is_shared, is_boolean, is_number, has_formula, has_warned;
} Workbook;

static void parse_part(Workbook *book, Span path, XmlVisitor *visit) {
    Reader *reader = book->reader;
    Buffer bytes = path.at ? archive_unpack(&book->archive, path.at) : (Buffer){0};
    if (!bytes.at)
        reader_fail(reader, "this is a zip archive, but no whole xlsx workbook: unpack it, or save "
                            "the sheet as xlsx or CSV");
    Span text = buffer_text(&bytes);
    xml_parse(reader, span_after(text, span_starts(text, "\xEF\xBB\xBF") ? 3 : 0), visit, book);
    reader->line = 0;
    scope_free(reader->scope, bytes.at);
}

static Span last_step(Span path) {
    const char *slash = path.length > 0 ? memrchr(path.at, '/', path.length) : NULL;
    return slash ? span_between(slash + 1, span_end(path)) : path;
}

/* The path of a part that the workbook names. */
static Span resolve(const Workbook *book, const char *folder, Span target, const char *ending) {
    Buffer path = {.scope = book->reader->scope};
    bool is_absolute = span_starts(target, "/");
    if (!is_absolute && book->path.at)
        buffer_add(&path, span_between(book->path.at, last_step(book->path).at));
    buffer_add_text(&path, folder);
    buffer_add(&path, span_after(target, is_absolute));
    buffer_add_text(&path, ending);
    return buffer_text(&path);
}

static int visit_relationship(Xml *xml, int parent) {
    (void)parent;
    Workbook *book = xml->data;
    Span type = last_step(xml_attribute(xml, "Type"));
    if (span_is(type, "officeDocument") && !book->path.at)
        book->path = resolve(book, "", xml_required(xml, "Target"), "");
    else if (span_is(type, "sharedStrings"))
        book->strings_path = resolve(book, "", xml_required(xml, "Target"), "");
    else if (span_is(type, "worksheet"))
        alias_define(&book->worksheets, xml_required(xml, "Id"),
                     resolve(book, "", xml_required(xml, "Target"), ""));
    return READ;
}

static int visit_workbook(Xml *xml, int parent) {
    (void)parent;
    Workbook *book = xml->data;
    if (!xml_is(xml, "sheet"))
        return READ;
    Span name = xml_required(xml, "name"), id = xml_required(xml, ":id");
    Span asked = xml->reader->options->sheet;
    if (names_find(xml->reader->scope, book->worksheets.ids, id) == NONE)
        return READ;
    if (book->sheet_names.length < LONGEST_SHEET_LIST) {
        buffer_add_text(&book->sheet_names, book->sheet_names.length > 0 ? ", " : "");
        buffer_add(&book->sheet_names, name);
    }
    if (book->sheet_path.at && !asked.at && span_in(name, "edges arcs links"))
        reader_warn(xml->reader,
                    "the first sheet is read, but another is called \"%.*s\": -sheet settles it",
                    SHOWN(name));
    bool is_hidden = span_in(xml_attribute(xml, "state"), "hidden veryHidden");
    if (!book->sheet_path.at && (asked.at ? span_matches(name, asked) : !is_hidden))
        book->sheet_path = alias_meaning(&book->worksheets, id);
    return READ;
}

/* The character that a text such as "_x000D_" stands for, or NONE. */
static int escaped_character(Span text) {
    if (text.length < strlen("_x0000_") || text.at[0] != '_' || text.at[1] != 'x' ||
        text.at[6] != '_')
        return NONE;
    static const char digits[] = "0123456789abcdef";
    int code = 0;
    for (int i = 2; i < 6; i++) {
        if (!is_one_of(to_lower(text.at[i]), digits))
            return NONE;
        code = 16 * code + (int)(strchr(digits, to_lower(text.at[i])) - digits);
    }
    return code > 0 && !is_surrogate(code) ? code : NONE;
}

static void take_piece(Xml *xml, Span text) {
    Workbook *book = xml->data;
    while (text.length > 0) {
        int code = escaped_character(text);
        if (code == NONE && text.at[0] != '\r')
            buffer_add_byte(&book->cell, text.at[0]);
        else if (code != NONE && code != '\r')
            buffer_add_character(&book->cell, code);
        text = span_after(text, code == NONE ? 1 : strlen("_x0000_"));
    }
}

/* A text may come in several runs. <rPh> holds only its pronunciation. */
static Element visit_text(Xml *xml, int parent) {
    if (parent == IGNORED || xml->is_foreign || xml_is(xml, "rPh"))
        return IGNORED;
    if (xml_is(xml, "t") || xml_is(xml, "v"))
        xml_take_text(xml, take_piece);
    return READ;
}

static void end_string(Workbook *book) {
    if (book->is_open)
        PUSH(&book->strings, span_copy(book->reader->scope, buffer_text(&book->cell)));
    book->cell.length = 0;
    book->is_open = false;
}

static int visit_strings(Xml *xml, int parent) {
    Workbook *book = xml->data;
    if (xml_is(xml, "si")) {
        end_string(book);
        book->is_open = true;
    }
    return visit_text(xml, parent);
}

/* Numbers are stored with 17 digits, so that 1.1 comes as 1.1000000000000001. */
static Span cell_value(Workbook *book, DecimalText *spelling) {
    Span text = buffer_text(&book->cell);
    if (book->is_shared) {
        int64_t index = parse_count(text);
        if (index == NONE || index >= book->strings.count)
            reader_fail(book->reader, "the workbook is damaged: a cell names a missing text");
        return book->strings.at[index];
    }
    if (book->is_boolean)
        return span_of(span_is(text, "0") ? "FALSE" : "TRUE");
    if (!book->is_number || !span_has_any(text, ".eE") || !decimal_exists(decimal_parse(text, '.')))
        return text;
    Decimal shortest = decimal_of_double(decimal_to_double(decimal_parse(text, '.')));
    *spelling = decimal_text(shortest);
    return decimal_exists(shortest) ? span_of(spelling->at) : text;
}

static void end_cell(Workbook *book) {
    Reader *reader = book->reader;
    reader->line = book->row;
    if (book->is_open && book->cell.length > 0) {
        DecimalText spelling;
        while (book->columns_added + 1 < book->column)
            sheet_add_cell(&book->rows, span_of(""), book->columns_added++ == 0);
        sheet_add_cell(&book->rows, cell_value(book, &spelling), book->columns_added++ == 0);
    } else if (book->is_open && book->has_formula && book->is_number && !book->has_warned) {
        book->has_warned = true;
        reader_warn_here(reader, "a formula has no stored value, so its cell is read as empty: "
                                 "save the workbook from a spreadsheet program");
    }
    if (book->rows.length > book->archive.limit)
        reader_refuse(reader, STATUS_LIMIT, "the cells hold more than the limit of %llu bytes",
                      (unsigned long long)book->archive.limit);
    book->cell.length = 0;
    book->is_open = false;
}

static void begin_row(Workbook *book, Span number) {
    int64_t row = number.at ? parse_count(number) : book->row + 1;
    if (row <= book->row || (row > MOST_ROWS && row > book->row + 1))
        reader_fail(book->reader, "the workbook is damaged: its rows are out of order");
    for (; book->row < row; book->row++)
        if (book->row > 0)
            buffer_add_byte(&book->rows, '\n');
    book->column = book->columns_added = 0;
}

static void begin_cell(Workbook *book, Span place, Span type) {
    int64_t column = place.at ? 0 : book->column + 1;
    for (size_t i = 0; i < place.length && is_letter(place.at[i]) && column <= MAX_COLUMNS; i++)
        column = LETTERS * column + to_lower(place.at[i]) - 'a' + 1;
    if (column <= book->column || column > MAX_COLUMNS)
        reader_fail(book->reader, "the workbook is damaged: its cells are out of order");
    book->column = column;
    book->is_open = true;
    book->is_shared = span_is(type, "s");
    book->is_boolean = span_is(type, "b");
    book->is_number = !type.at || span_is(type, "n");
    book->has_formula = false;
}

static int visit_sheet(Xml *xml, int parent) {
    Workbook *book = xml->data;
    if (parent == IGNORED || (xml->depth == 2 && !xml_is(xml, "sheetData")))
        return IGNORED;
    if (xml_is(xml, "row")) {
        end_cell(book);
        begin_row(book, xml_attribute(xml, "r"));
    } else if (xml_is(xml, "c")) {
        end_cell(book);
        begin_cell(book, xml_attribute(xml, "r"), xml_attribute(xml, "t"));
    }
    book->has_formula |= xml_is(xml, "f");
    return visit_text(xml, parent);
}

static void find_sheet(Workbook *book) {
    Reader *reader = book->reader;
    parse_part(book, span_of("_rels/.rels"), visit_relationship);
    Span name = last_step(book->path);
    parse_part(book,
               span_is(path_extension(name.at ? name.at : ""), "xml")
                   ? resolve(book, "_rels/", name, ".rels")
                   : (Span){0},
               visit_relationship);
    parse_part(book, book->path, visit_workbook);
    if (!book->sheet_path.at && reader->options->sheet.at)
        scope_fail(reader->scope, STATUS_USAGE, "the workbook has no sheet \"%.*s\", only %.400s",
                   SHOWN(reader->options->sheet), buffer_text(&book->sheet_names).at);
}

void read_xlsx(Reader *reader) {
    Scope *scope = reader->scope;
    Span bytes = reader->text;
    if (!is_zipped(bytes))
        reader_fail(reader, "an xlsx workbook is a zip archive, and this is not one");
    reader->text = span_of("");
    Workbook book = {reader,
                     archive_open(reader, bytes),
                     .worksheets = aliases_begin(scope),
                     .sheet_names.scope = scope,
                     .strings.scope = scope,
                     .rows.scope = scope,
                     .cell.scope = scope};
    find_sheet(&book);
    if (book.strings_path.at)
        parse_part(&book, book.strings_path, visit_strings);
    end_string(&book);
    parse_part(&book, book.sheet_path, visit_sheet);
    end_cell(&book);
    reader->line = 0;
    buffer_add_byte(&book.rows, '\n');
    read_sheet(reader, buffer_text(&book.rows));
    if (reader->graph->arc_count == 0 && book.worksheets.ids->count > 1 &&
        !reader->options->sheet.at)
        reader_warn(reader, "the first sheet has no arcs: -sheet chooses among %.400s",
                    buffer_text(&book.sheet_names).at);
}
