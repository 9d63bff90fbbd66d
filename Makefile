# make        build/offcut, and build/offcut_core.so for stock Lua
# make mpi    also build/offcut_mpi.so, for running under mpirun
# make install, make uninstall   with PREFIX and DESTDIR;  make deb  builds a Debian package
# make demo   evolve, decode and draw a heuristic
# make test   run the specs, or those in SPECS; at their full size with OFFCUT_THOROUGH=1
# make bench  measure; needs the public instances in $OFFCUT_DATA
# make lint   check floors, style and warnings;  make format  mends the style
# make docs   write the reference and the pictures again

BUILD ?= build
# From the executable's folder to the Lua library.
LUA_DIR ?= ../lua
LUA ?= lua5.4
BUSTED ?= /usr/bin/busted
CFLAGS ?= -O2 -g -flto=auto
LUA_CFLAGS ?= $(shell pkg-config --cflags lua5.4)
# Linked statically, as lua(1) is: a call into C costs half what it does through the shared library.
LUA_LIBS ?= -Wl,-E,-Bstatic,--whole-archive $(shell pkg-config --libs lua5.4) \
            -Wl,--no-whole-archive,-Bdynamic -ldl
MPI_CFLAGS ?= $(patsubst -I%,-isystem %,$(shell pkg-config --cflags mpich))
MPI_LIBS ?= $(shell pkg-config --libs mpich)

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
            -Wmissing-prototypes -Wundef -Wwrite-strings -Wvla
LANGUAGE = -std=c11 -D_GNU_SOURCE -DOFFCUT_LUA_DIR='"$(LUA_DIR)"' -Isrc $(LUA_CFLAGS:-I%=-isystem %)
# -Wno-psabi: functions on vectors are only ever inlined, so their calling convention is moot.
CODE := -ffp-contract=off -fno-math-errno -fPIC -fno-plt -fvisibility=hidden -Wno-psabi

SOURCES := $(filter-out src/bind/mpi.c,$(wildcard src/*/*.c))
ifeq ($(filter x86_64-%,$(shell $(CC) -dumpmachine 2>/dev/null || echo "$$(uname -m)-")),)
SOURCES := $(filter-out %_avx2.c,$(SOURCES))
endif
OBJECTS := $(SOURCES:src/%.c=$(BUILD)/objects/%.o)
CORE := $(filter-out $(BUILD)/objects/host/%,$(OBJECTS))

LUA_FILES := lua spec examples bench tools
STYLUA := build/npm/node_modules/.bin/stylua
SANITIZE := -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all

.PHONY: all binaries mpi demo test test-sanitized bench lint format docs clean

# The packages come first and in a make of their own, since the flags above depend on them.
all:
	@tools/install-packages build
	@$(MAKE) --no-print-directory binaries

binaries: $(BUILD)/offcut $(BUILD)/offcut_core.so
	@:

$(BUILD)/offcut: $(OBJECTS)
	@echo "ld $@"
	@$(CC) $(CODE) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LUA_LIBS) -lreadline -lgeos_c -lm

$(BUILD)/offcut_core.so: $(CORE)
	@echo "ld $@"
	@$(CC) $(CODE) $(CFLAGS) $(LDFLAGS) -shared -o $@ $^ -lgeos_c -ldl -lm

$(BUILD)/objects/%_avx2.o: CODE += -mavx2
# Its short inner loops gain a sixth from being unrolled.
$(BUILD)/objects/nest/%.o: CFLAGS += -O3
$(BUILD)/objects/%.o: src/%.c Makefile
	@mkdir -p $(@D)
	@echo "cc $<"
	@$(CC) $(LANGUAGE) $(WARNINGS) $(CODE) $(CPPFLAGS) $(CFLAGS) -MMD -c -o $@ $<

mpi: all
	@tools/install-packages mpi
	@$(MAKE) --no-print-directory $(BUILD)/offcut_mpi.so

$(BUILD)/offcut_mpi.so: src/bind/mpi.c Makefile
	@echo "cc $<"
	@$(CC) $(LANGUAGE) $(MPI_CFLAGS) $(WARNINGS) $(CODE) $(CFLAGS) $(LDFLAGS) -shared -o $@ $< $(MPI_LIBS)

demo: all
	@$(BUILD)/offcut examples/demo.lua $(BUILD)/demo

test: mpi
	@tools/install-packages test
	OFFCUT_BUILD=$(BUILD) $(LUA) tools/run-specs.lua '$(LUA) $(BUSTED)' $(SPECS)

# Stock Lua loads the core late, so ASan comes first, and with it the C++ runtime that GEOS throws in.
# The specs fork often, and a fork costs in proportion to the freed memory that ASan holds back.
test-sanitized: mpi
	@tools/install-packages build test
	@$(MAKE) --no-print-directory binaries BUILD=build/sanitized LUA_DIR=../../lua \
	    CFLAGS='-O2 -g $(SANITIZE)'
	OFFCUT_BUILD=build/sanitized \
	    ASAN_OPTIONS=exitcode=99:quarantine_size_mb=16 UBSAN_OPTIONS=exitcode=99 \
	    $(LUA) tools/run-specs.lua \
	    "LD_PRELOAD='$$($(CC) -print-file-name=libasan.so) libstdc++.so.6' $(LUA) $(BUSTED)" \
	    --exclude-tags=unsanitized $(SPECS)

bench: mpi
	@tools/install-packages bench
	@$(BUILD)/offcut bench/run.lua $(BENCH)

$(STYLUA):
	@tools/install-packages lint
	npm install --silent --no-save --prefix build/npm @johnnymorganz/stylua-bin@2.5.2

lint: $(STYLUA)
	@tools/install-packages build lint mpi
	@$(MAKE) --no-print-directory binaries build/strict/offcut_mpi.so BUILD=build/strict \
	    LUA_DIR=../../lua CFLAGS='-O2 -Werror'
	build/strict/offcut tools/check-floors.lua
	luacheck --quiet --no-color $(LUA_FILES)
	$(STYLUA) --check $(LUA_FILES)
	clang-format --dry-run --Werror src/*/*.[ch]
	@echo clang-tidy
	@clang-tidy --quiet $(filter-out %_avx2.c,$(SOURCES)) src/bind/mpi.c -- $(LANGUAGE) $(MPI_CFLAGS)
	@$(if $(filter %_avx2.c,$(SOURCES)),clang-tidy --quiet $(filter %_avx2.c,$(SOURCES)) -- $(LANGUAGE) -mavx2)

format: $(STYLUA)
	$(STYLUA) $(LUA_FILES)
	clang-format -i src/*/*.[ch]

docs: all
	$(BUILD)/offcut tools/write-reference.lua
	$(BUILD)/offcut tools/write-pictures.lua

clean:
	rm -rf build

include packaging/install.mk

-include $(OBJECTS:.o=.d)
