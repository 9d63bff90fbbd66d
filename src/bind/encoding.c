// Turns text in any encoding that the C library knows into UTF-8.
#include <errno.h>
#include <iconv.h>
#include <stdbool.h>
#include <stdint.h>

#include "bind/bind.h"

typedef struct {
    iconv_t descriptor;
    bool is_open;
} Converter;

static void close_converter(void *memory) {
    Converter *converter = memory;
    if (converter->is_open) iconv_close(converter->descriptor);
}

// Converts as much as fits one block. A NULL `input` gives the letter that some encodings hold
// back in case an accent follows. False at a byte that starts no whole character.
static bool convert_block(iconv_t descriptor, char **input, size_t *left, luaL_Buffer *text) {
    const size_t block = 256;
    size_t room = block;
    char *output = luaL_prepbuffsize(text, block);
    bool is_sound = iconv(descriptor, input, left, &output, &room) != (size_t)-1 || errno == E2BIG;
    luaL_addsize(text, block - room);
    return is_sound;
}

static int to_utf8(lua_State *L) {
    size_t left;
    char *input = (char *)luaL_checklstring(L, 1, &left); // iconv only reads it
    const char *encoding = luaL_checkstring(L, 2);
    Converter *converter = push_scratch(L, sizeof *converter, close_converter);
    converter->descriptor = iconv_open("UTF-8", encoding);
    converter->is_open = (intptr_t)converter->descriptor != -1;
    if (!converter->is_open) return 0;

    luaL_Buffer text;
    luaL_buffinit(L, &text);
    lua_Integer faults = 0;
    while (left > 0) {
        if (convert_block(converter->descriptor, &input, &left, &text)) continue;
        luaL_addstring(&text, "\xef\xbf\xbd"); // U+FFFD
        faults++;
        if (left == 0) break;
        input++;
        left--;
    }
    convert_block(converter->descriptor, NULL, NULL, &text);
    luaL_pushresult(&text);
    lua_pushinteger(L, faults);
    return 2;
}

void bind_encoding(lua_State *L) {
    luaL_setfuncs(L, (const luaL_Reg[]){{"to_utf8", to_utf8}, {NULL, NULL}}, 0);
}
