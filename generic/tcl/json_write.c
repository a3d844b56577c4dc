#include "tcl/json.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "tcl/arguments.h"

enum { BUFFER_SIZE = 1 << 14, LONGEST_TOKEN = 32 };

typedef enum Kind { KIND_TEXT, KIND_NUMBER, KIND_BOOLEAN, KIND_LIST, KIND_MAP, KIND_RECORD } Kind;

static const char *const KIND_NAMES[] = {"text", "number", "boolean", "list",
                                         "map",  "record", NULL};

/* What is left of a shape, and the shapes of the record around it. */
typedef struct Shape {
    Tcl_Obj **words;
    Tcl_Size count;
    Tcl_Obj *fields;
} Shape;

typedef struct Writer {
    Call *call;
    Tcl_Channel channel;
    int error; /* the errno of the first write that failed */
    int used;
    char buffer[BUFFER_SIZE];
} Writer;

static void write_value(Writer *writer, Tcl_Obj *value, Shape shape);

static void flush(Writer *writer) {
    if (!writer->error && Tcl_Write(writer->channel, writer->buffer, writer->used) < 0)
        writer->error = Tcl_GetErrno();
    writer->used = 0;
}

/* Where the next LONGEST_TOKEN bytes can go. */
static char *room(Writer *writer) {
    if (writer->used > BUFFER_SIZE - LONGEST_TOKEN)
        flush(writer);
    return writer->buffer + writer->used;
}

static void write_char(Writer *writer, char letter) {
    *room(writer) = letter;
    writer->used++;
}

static void write_word(Writer *writer, const char *word) {
    while (*word)
        write_char(writer, *word++);
}

static void write_escape(Writer *writer, unsigned unit) {
    char *place = room(writer);
    writer->used += snprintf(place, LONGEST_TOKEN, "\\u%04x", unit);
}

/* Tcl holds NUL as C0 80, and in 8.6 a character beyond the BMP as two surrogates. */
static void write_text(Writer *writer, Tcl_Obj *value) {
    write_char(writer, '"');
    for (const unsigned char *at = (const unsigned char *)Tcl_GetString(value); *at; at++) {
        if (at[0] == 0xC0 && at[1] == 0x80) {
            write_escape(writer, 0);
            at++;
        } else if (at[0] == 0xED && at[1] >= 0xA0 && at[2]) {
            write_escape(writer, 0xD000U | (at[1] & 0x3FU) << 6 | (at[2] & 0x3FU));
            at += 2;
        } else if (*at < ' ') {
            write_escape(writer, *at);
        } else {
            if (*at == '"' || *at == '\\')
                write_char(writer, '\\');
            write_char(writer, (char)*at);
        }
    }
    write_char(writer, '"');
}

/* At least `least` digits. Batches write many numbers, and printf would take most of the time. */
static void write_digits(Writer *writer, uint64_t number, int least) {
    char digits[LONGEST_TOKEN];
    int count = 0;
    for (; number > 0 || count < least; number /= 10)
        digits[count++] = (char)('0' + number % 10);
    while (count > 0)
        write_char(writer, digits[--count]);
}

/* The only fractions in a result are times, which are written to the microsecond. */
static void write_number(Writer *writer, Tcl_Obj *value) {
    const uint64_t million = 1000000;
    double real;
    Tcl_WideInt integer;
    if (Tcl_GetDoubleFromObj(NULL, value, &real) != TCL_OK || !(fabs(real) <= 0x1p63)) {
        write_text(writer, value);
        return;
    }
    if (real < 0)
        write_char(writer, '-');
    if (real == floor(real) && Tcl_GetWideIntFromObj(NULL, value, &integer) == TCL_OK) {
        write_digits(writer, real < 0 ? -(uint64_t)integer : (uint64_t)integer, 1);
    } else {
        double whole, fraction = modf(fabs(real), &whole);
        write_digits(writer, (uint64_t)whole, 1);
        write_char(writer, '.');
        write_digits(writer, (uint64_t)(fraction * (double)million), 6);
    }
}

static void write_boolean(Writer *writer, Tcl_Obj *value) {
    int flag;
    if (Tcl_GetBooleanFromObj(NULL, value, &flag) == TCL_OK)
        write_word(writer, flag ? "true" : "false");
    else
        write_text(writer, value);
}

/* The items of a list, or with `paired` of a dict. A stored result may have neither there. */
static Tcl_Obj **items_of(Call *call, Tcl_Obj *value, bool paired, Tcl_Size *count) {
    Tcl_Obj **items;
    if (Tcl_ListObjGetElements(NULL, value, count, &items) != TCL_OK || (paired && *count % 2 != 0))
        scope_fail(call->scope, STATUS_USAGE,
                   "the result is damaged: expected a %s, but got \"%.60s\"",
                   paired ? "dict" : "list", Tcl_GetString(value));
    return items;
}

static void write_list(Writer *writer, Tcl_Obj *list, Shape item_shape) {
    Tcl_Size count;
    Tcl_Obj **items = items_of(writer->call, list, false, &count);
    write_char(writer, '[');
    for (Tcl_Size i = 0; i < count; i++) {
        if (i > 0)
            write_char(writer, ',');
        write_value(writer, items[i], item_shape);
    }
    write_char(writer, ']');
}

static Shape field_shape(Call *call, Tcl_Obj *fields, Tcl_Obj *key) {
    Shape shape = {.fields = fields};
    Tcl_Obj *words;
    call_check(call, Tcl_DictObjGet(call->interp, fields, key, &words));
    if (words)
        call_check(call, Tcl_ListObjGetElements(call->interp, words, &shape.count, &shape.words));
    return shape;
}

static void write_member(Writer *writer, Tcl_Obj *key, Tcl_Obj *value, Kind kind, Shape shape) {
    if (writer->buffer[writer->used - 1] != '{')
        write_char(writer, ',');
    write_text(writer, key);
    write_char(writer, ':');
    write_value(writer, value,
                kind == KIND_RECORD ? field_shape(writer->call, shape.fields, key) : shape);
}

static bool held_as(const Tcl_Obj *value, const char *type) {
    return value->typePtr && strcmp(value->typePtr->name, type) == 0;
}

static void end_search(void *search) {
    Tcl_DictObjDone(search);
}

/* A dict that Tcl holds as a list stays one: turning it into a hash table would cost memory. */
static void write_members(Writer *writer, Tcl_Obj *dict, Kind kind, Shape shape) {
    Call *call = writer->call;
    if (held_as(dict, "dict")) {
        Tcl_DictSearch *search = NEW(call->scope, Tcl_DictSearch, 1);
        Tcl_Obj *key, *value;
        int done;
        Tcl_DictObjFirst(NULL, dict, search, &key, &value, &done);
        scope_defer(call->scope, end_search, search);
        for (; !done; Tcl_DictObjNext(search, &key, &value, &done))
            write_member(writer, key, value, kind, shape);
    } else {
        Tcl_Size count;
        Tcl_Obj **items = items_of(call, dict, true, &count);
        for (Tcl_Size i = 0; i < count; i += 2)
            write_member(writer, items[i], items[i + 1], kind, shape);
    }
}

static void write_object(Writer *writer, Tcl_Obj *const *dicts, Tcl_Size count, Kind kind,
                         Shape shape) {
    write_char(writer, '{');
    for (Tcl_Size i = 0; i < count; i++)
        write_members(writer, dicts[i], kind, shape);
    write_char(writer, '}');
}

static Kind held_kind(const Tcl_Obj *value) {
    if (held_as(value, "dict"))
        return KIND_RECORD;
    if (held_as(value, "list"))
        return KIND_LIST;
    /* A value with a string form may be a name that only looks like a number. */
    bool numeric = held_as(value, "int") || held_as(value, "wideInt") || held_as(value, "double");
    return numeric && !value->bytes ? KIND_NUMBER : KIND_TEXT;
}

static void write_value(Writer *writer, Tcl_Obj *value, Shape shape) {
    Kind kind;
    if (shape.count > 0) {
        kind = (Kind)get_choice(writer->call, *shape.words++, "shape", KIND_NAMES);
        shape.count--;
    } else {
        kind = held_kind(value);
    }
    if (kind == KIND_RECORD && shape.count > 0)
        shape.fields = shape.words[0];
    if (kind == KIND_TEXT)
        write_text(writer, value);
    else if (kind == KIND_NUMBER)
        write_number(writer, value);
    else if (kind == KIND_BOOLEAN)
        write_boolean(writer, value);
    else if (kind == KIND_LIST)
        write_list(writer, value, shape);
    else
        write_object(writer, &value, 1, kind, shape);
}

void json_write(Call *call, Tcl_Channel channel, Tcl_Obj *parts, Tcl_Obj *shapes) {
    Tcl_Size count;
    Tcl_Obj **dicts;
    call_check(call, Tcl_ListObjGetElements(call->interp, parts, &count, &dicts));
    Writer writer;
    writer.call = call;
    writer.channel = channel;
    writer.error = writer.used = 0;
    write_object(&writer, dicts, count, KIND_RECORD, (Shape){.fields = shapes});
    write_char(&writer, '\n');
    flush(&writer);
    if (writer.error) {
        Tcl_SetErrno(writer.error);
        Tcl_SetObjResult(call->interp, Tcl_ObjPrintf("cannot write the result: %s",
                                                     Tcl_PosixError(call->interp)));
        call_check(call, TCL_ERROR);
    }
}
