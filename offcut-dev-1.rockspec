-- From a checkout: luarocks --lua-version 5.4 make
rockspec_format = "3.0"
package = "offcut"
version = "dev-1"
source = { url = "git+file://." }
description = {
  summary = "A Lua interpreter and library for two-dimensional cutting and nesting",
  license = "MIT",
}
supported_platforms = { "linux" }
dependencies = {
  "lua >= 5.4, < 5.5",
  "argparse",
  "dkjson",
  "lpeg",
  "lua-zlib",
  "luaexpat",
  "luafilesystem",
}
external_dependencies = {
  CLP = { header = "coin/Clp_C_Interface.h" },
  GEOS = { header = "geos_c.h" },
  READLINE = { header = "readline/readline.h" },
}
build = {
  type = "make",
  build_target = "binaries",
  build_variables = { CFLAGS = "$(CFLAGS)" },
  install_target = "install-programs",
  install_variables = { BINDIR = "$(BINDIR)", LUADIR = "$(LUADIR)", LIBDIR = "$(LIBDIR)" },
  copy_directories = { "docs", "examples" },
}
