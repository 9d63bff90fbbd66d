// Compiles a schema, and checks plain data against it.
#include "bind/schema.h"

#include <math.h>

enum { MOST_DEPTH = 32, ROOM = 8 * MOST_DEPTH }; // of a schema, and on the stack for a walk of it

// The stack while compiling, and while checking.
enum { HELD = 3, IS_TEXT = 4 };

static const char *const SCALARS[] = {"number", "size",    "length", "integer",
                                      "string", "boolean", NULL};

// Pops a value, and keeps it for as long as the schema.
static int hold(lua_State *L) {
    if (lua_isnil(L, -1)) {
        lua_pop(L, 1);
        return 0;
    }
    int place = (int)lua_rawlen(L, HELD) + 1;
    lua_rawseti(L, HELD, place);
    return place;
}

static bool has_flag(lua_State *L, const char *name) {
    lua_getfield(L, -1, name);
    bool is_set = lua_toboolean(L, -1);
    lua_pop(L, 1);
    return is_set;
}

static lua_Integer count_or(lua_State *L, const char *name, lua_Integer absent) {
    lua_Integer count = lua_getfield(L, -1, name) == LUA_TNIL ? absent : lua_tointeger(L, -1);
    lua_pop(L, 1);
    return count;
}

static const Schema *compile(lua_State *L, int depth);

// Pops its definition.
static Field compile_field(lua_State *L, int depth) {
    Field field = {.is_optional = has_flag(L, "optional")};
    lua_geti(L, -1, 1);
    field.name = luaL_checklstring(L, -1, &field.name_size);
    hold(L);
    lua_getfield(L, -1, "default");
    field.default_value = hold(L);
    lua_geti(L, -1, 2);
    field.schema = compile(L, depth + 1);
    lua_pop(L, 1);
    return field;
}

// Pops its definition.
static const Schema *compile(lua_State *L, int depth) {
    if (depth > MOST_DEPTH) luaL_error(L, "a schema is nested too deeply");
    int count = lua_istable(L, -1) ? (int)lua_rawlen(L, -1) : 0;
    Schema *schema = lua_newuserdatauv(L, sizeof *schema + (size_t)count * sizeof(Field), 0);
    *schema = (Schema){.kind = KIND_RECORD, .field_count = count};
    hold(L);
    if (lua_istable(L, -1)) {
        schema->is_inline = has_flag(L, "inline");
        schema->least = count_or(L, "length", count_or(L, "at_least", 0));
        schema->most = count_or(L, "length", LUA_MAXINTEGER);
        lua_getfield(L, -1, "find_fault");
        schema->find_fault = hold(L);
        if (has_flag(L, "each")) {
            lua_getfield(L, -1, "each");
            schema->kind = KIND_LIST;
            schema->each = compile(L, depth + 1);
        }
        for (int i = 0; i < count; i++) {
            lua_geti(L, -1, i + 1);
            schema->fields[i] = compile_field(L, depth);
        }
    } else {
        schema->kind = (Kind)luaL_checkoption(L, -1, NULL, SCALARS);
    }
    lua_pop(L, 1);
    return schema;
}

// schema(definition)
static int new_schema(lua_State *L) {
    lua_settop(L, 1);
    luaL_checkstack(L, ROOM, NULL);
    const Schema **root = lua_newuserdatauv(L, sizeof(Schema *), 1);
    lua_newtable(L);
    lua_pushvalue(L, 1);
    *root = compile(L, 0);
    lua_setiuservalue(L, 2, 1);
    luaL_setmetatable(L, SCHEMA_TYPE);
    return 1;
}

const Schema *check_schema(lua_State *L) {
    luaL_checkstack(L, ROOM, NULL);
    return *(const Schema **)check_self(L, SCHEMA_TYPE);
}

static bool is_text(lua_State *L) {
    size_t size, ascii = 0;
    const char *bytes = lua_tolstring(L, -1, &size);
    while (ascii < size && (unsigned char)bytes[ascii] < 128) ascii++;
    if (ascii == size) return true;
    lua_pushvalue(L, IS_TEXT);
    lua_pushvalue(L, -2);
    lua_call(L, 1, 1);
    bool is_valid = lua_toboolean(L, -1);
    lua_pop(L, 1);
    return is_valid;
}

static bool is_scalar(lua_State *L, int type, Kind kind) {
    const lua_Integer largest = (lua_Integer)1 << 53;
    if (kind == KIND_STRING) return type == LUA_TSTRING && is_text(L);
    if (kind == KIND_BOOLEAN) return type == LUA_TBOOLEAN;
    if (type != LUA_TNUMBER) return false;
    double number = lua_tonumber(L, -1);
    if (!(fabs(number) < (double)largest)) {
        lua_Integer whole = lua_tointeger(L, -1);
        if (whole != largest && whole != -largest) return false;
    }
    if (kind == KIND_SIZE) return number > 0;
    if (kind == KIND_LENGTH) return number >= 0;
    return kind == KIND_NUMBER || number == floor(number);
}

// A fault leaves three values on top of the stack: the value at fault, the scalar that it should
// have been or nil, and words that begin with the way to it.
static bool fail(lua_State *L, const char *scalar, const char *words) {
    lua_pushstring(L, scalar);
    lua_pushstring(L, words);
    return false;
}

// Moves the string on top of the stack to the front of a fault's words.
static bool fail_within(lua_State *L) {
    lua_insert(L, -2);
    lua_concat(L, 2);
    return false;
}

static bool conforms(lua_State *L, int type, const Schema *schema);

static bool list_conforms(lua_State *L, const Schema *schema) {
    lua_Integer count = luaL_len(L, -1);
    if (count == 0) {
        lua_pushnil(L);
        if (lua_next(L, -2)) return fail(L, NULL, " must be a list");
    }
    if (count < schema->least || count > schema->most)
        return fail(L, NULL, " has the wrong length");
    for (lua_Integer index = 1; index <= count; index++) {
        if (!conforms(L, lua_geti(L, -1, index), schema->each)) {
            lua_pushfstring(L, "[%I]", index);
            return fail_within(L);
        }
    }
    return true;
}

// Sets a field of the record below the nil on top of the stack, and replaces that nil.
static int fill_in(lua_State *L, const Field *field) {
    lua_pop(L, 1);
    int type = lua_rawgeti(L, HELD, field->default_value);
    if (type == LUA_TTABLE) {
        lua_pop(L, 1);
        lua_newtable(L);
    }
    lua_pushvalue(L, -1);
    lua_setfield(L, -3, field->name);
    return type;
}

static bool record_conforms(lua_State *L, const Schema *schema) {
    for (const Field *field = schema->fields; field < schema->fields + schema->field_count;
         field++) {
        int type = lua_getfield(L, -1, field->name);
        if (type == LUA_TNIL && field->default_value) type = fill_in(L, field);
        if (type == LUA_TNIL && field->is_optional) {
            lua_pop(L, 1);
        } else if (!conforms(L, type, field->schema)) {
            lua_pushfstring(L, ".%s", field->name);
            return fail_within(L);
        }
    }
    return true;
}

static bool passes_own_test(lua_State *L, const Schema *schema) {
    lua_rawgeti(L, HELD, schema->find_fault);
    lua_pushvalue(L, -2);
    lua_call(L, 1, 1);
    if (lua_toboolean(L, -1)) return fail(L, NULL, lua_tostring(L, -1));
    lua_pop(L, 1);
    return true;
}

// Pops the value on top of the stack, if it conforms.
static bool conforms(lua_State *L, int type, const Schema *schema) {
    if (type == LUA_TNIL) return fail(L, NULL, " is missing");
    if (schema->kind < KIND_LIST) {
        if (!is_scalar(L, type, schema->kind)) return fail(L, SCALARS[schema->kind], "");
    } else {
        if (type != LUA_TTABLE)
            return fail(L, NULL, schema->each ? " must be a list" : " must be an object");
        if (!(schema->each ? list_conforms : record_conforms)(L, schema)) return false;
        if (schema->find_fault && !passes_own_test(L, schema)) return false;
    }
    lua_pop(L, 1);
    return true;
}

// schema:find_fault(value, is_text) -> nothing, or the three values of a fault
static int find_fault(lua_State *L) {
    const Schema *schema = check_schema(L);
    lua_settop(L, 3);
    lua_getiuservalue(L, 1, 1);
    lua_insert(L, HELD);
    lua_pushvalue(L, 2);
    return conforms(L, lua_type(L, 2), schema) ? 0 : 3;
}

void bind_schema(lua_State *L) {
    const luaL_Reg methods[] = {{"find_fault", find_fault}, {"json", write_json}, {NULL, NULL}};
    define_type(L, SCHEMA_TYPE, methods, NULL);
    lua_pushcfunction(L, new_schema);
    lua_setfield(L, -2, "schema");
}
