/* The cells of a spreadsheet, read as a CSV file with the same cells would be. */
#include "io/table/table.h"

void sheet_add_cell(Buffer *sheet, Span text, bool is_first) {
    text = span_trimmed(text);
    bool is_quoted = span_has_any(text, "\",()\n") || (is_first && span_has_any(text, "#%"));
    buffer_add_text(sheet, is_first ? "" : ",");
    buffer_add_text(sheet, is_quoted ? "\"" : "");
    for (size_t i = 0; i < text.length; i++) {
        if (text.at[i] == '"')
            buffer_add_byte(sheet, '"');
        buffer_add_byte(sheet, text.at[i]);
    }
    buffer_add_text(sheet, is_quoted ? "\"" : "");
}

void read_sheet(Reader *reader, Span sheet) {
    const char *format = reader->graph->origin.format;
    ReadOptions *options = NEW(reader->scope, ReadOptions, 1);
    *options = *reader->options;
    options->separator = ',';
    options->format = NULL;
    reader->options = options;
    reader->text = reader->rest = sheet;
    reader->at = sheet.at;
    reader->line = 0;
    read_table(reader);
    reader->graph->origin.format = format;
}
