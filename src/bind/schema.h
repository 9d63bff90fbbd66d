// A schema of lua/offcut/base/schema.lua, in the form that a large layout is checked and written
// by.
#pragma once

#include <stdbool.h>

#include "bind/bind.h"

#define SCHEMA_TYPE "offcut.schema"

typedef enum Kind {
    KIND_NUMBER,
    KIND_SIZE,
    KIND_LENGTH,
    KIND_INTEGER,
    KIND_STRING,
    KIND_BOOLEAN,
    KIND_LIST,
    KIND_RECORD
} Kind;

typedef struct Schema Schema;

// Lua values are held by their places in the compiled schema's table; 0 stands for none.
typedef struct Field {
    const char *name;
    size_t name_size;
    const Schema *schema;
    bool is_optional;
    int default_value;
} Field;

struct Schema {
    Kind kind;
    bool is_inline;
    const Schema *each;
    lua_Integer least, most; // entries of a list
    int find_fault;
    int field_count;
    Field fields[];
};

// Argument 1.
const Schema *check_schema(lua_State *L);

// schema_json.c
int write_json(lua_State *L);
