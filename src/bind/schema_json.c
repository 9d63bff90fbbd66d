// Writes plain data as JSON, in the order of its schema.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bind/schema.h"

enum { WORDS = 3 };   // the argument that gives the text of each string and boolean
enum { INLINE = -1 }; // the depth of what is written on one line

typedef struct Text {
    lua_State *L;
    char *bytes;
    size_t size, capacity;
} Text;

static void release_text(void *text) {
    free(((Text *)text)->bytes);
}

static void grow(Text *text, size_t capacity) {
    char *grown = realloc(text->bytes, capacity);
    if (!grown) {
        luaL_error(text->L, "not enough memory");
        return;
    }
    text->bytes = grown;
    text->capacity = capacity;
}

static inline void put(Text *text, const char *bytes, size_t size) {
    if (text->size + size >= text->capacity) grow(text, 2 * (text->size + size) + 1);
    memcpy(text->bytes + text->size, bytes, size);
    text->size += size;
}

// With a point before the last `decimals` digits.
static void put_digits(Text *text, lua_Integer number, int decimals) {
    char digits[32], *end = digits + sizeof digits, *first = end;
    lua_Unsigned rest = number < 0 ? 0 - (lua_Unsigned)number : (lua_Unsigned)number;
    for (int place = 0; rest > 0 || place <= decimals; place++, rest /= 10) {
        if (place == decimals && place > 0) *--first = '.';
        *--first = (char)('0' + rest % 10);
    }
    if (number < 0) *--first = '-';
    put(text, first, (size_t)(end - first));
}

// The same digits as text.exact gives. Most lengths are whole millionths, and need no printf.
static void put_fraction(Text *text, double number) {
    double millionths = round(number * 1e6);
    if (fabs(millionths) >= 100 && fabs(millionths) < 1e15 && millionths / 1e6 == number) {
        lua_Integer whole = (lua_Integer)millionths;
        int decimals = 6;
        for (; whole % 10 == 0; whole /= 10) decimals--;
        put_digits(text, whole, decimals);
        return;
    }
    char digits[32];
    int size = snprintf(digits, sizeof digits, "%.15g", number);
    if (strtod(digits, NULL) != number) size = snprintf(digits, sizeof digits, "%.17g", number);
    put(text, digits, (size_t)size);
}

static void put_scalar(Text *text) {
    lua_State *L = text->L;
    if (lua_type(L, -1) == LUA_TNUMBER) {
        int is_whole;
        lua_Integer whole = lua_tointegerx(L, -1, &is_whole);
        if (is_whole) {
            put_digits(text, whole, 0);
        } else {
            put_fraction(text, lua_tonumber(L, -1));
        }
        return;
    }
    size_t size;
    lua_gettable(L, WORDS);
    const char *word = luaL_checklstring(L, -1, &size);
    put(text, word, size);
}

static void put_line_break(Text *text, int depth) {
    put(text, "\n", 1);
    for (int i = 0; i < depth; i++) put(text, "  ", 2);
}

static void begin_entry(Text *text, bool is_first, int depth) {
    if (!is_first) put(text, ", ", depth == INLINE ? 2 : 1);
    if (depth != INLINE) put_line_break(text, depth);
}

static void put_value(Text *text, const Schema *schema, int depth);

// Both say whether they wrote anything.
static bool put_entries(Text *text, const Schema *schema, int depth) {
    lua_Integer count = luaL_len(text->L, -1);
    for (lua_Integer index = 1; index <= count; index++) {
        begin_entry(text, index == 1, depth);
        lua_geti(text->L, -1, index);
        put_value(text, schema->each, depth);
    }
    return count > 0;
}

static bool put_fields(Text *text, const Schema *schema, int depth) {
    bool is_first = true;
    for (int i = 0; i < schema->field_count; i++) {
        const Field *field = &schema->fields[i];
        if (lua_getfield(text->L, -1, field->name) == LUA_TNIL) {
            lua_pop(text->L, 1);
            continue;
        }
        begin_entry(text, is_first, depth);
        put(text, "\"", 1);
        put(text, field->name, field->name_size);
        put(text, "\": ", 3);
        put_value(text, field->schema, depth);
        is_first = false;
    }
    return !is_first;
}

// Writes the value on top of the stack and pops it.
static void put_value(Text *text, const Schema *schema, int depth) {
    if (schema->kind < KIND_LIST) {
        put_scalar(text);
    } else {
        int inner = depth == INLINE || schema->is_inline ? INLINE : depth + 1;
        put(text, schema->each ? "[" : "{", 1);
        bool has_entries = (schema->each ? put_entries : put_fields)(text, schema, inner);
        if (has_entries && inner != INLINE) put_line_break(text, depth);
        put(text, schema->each ? "]" : "}", 1);
    }
    lua_pop(text->L, 1);
}

// schema:json(value, words) -> text, which ends its last line
int write_json(lua_State *L) {
    const Schema *schema = check_schema(L);
    lua_settop(L, WORDS);
    Text *text = push_scratch(L, sizeof *text, release_text);
    text->L = L;
    lua_pushvalue(L, 2);
    put_value(text, schema, 0);
    put(text, "\n", 1);
    lua_pushlstring(L, text->bytes, text->size);
    return 1;
}
