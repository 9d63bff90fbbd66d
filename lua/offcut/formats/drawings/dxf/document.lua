-- Parses the text of a DXF file into its header, tables, blocks and entities.
local Record = require "offcut.formats.drawings.dxf.record"
local drawing = require "offcut.formats.drawings.drawing"
local errors = require "offcut.base.errors"

local dxf_document = {}

local KEEPS_ORDER =
  { SECTION = true, LTYPE = true, LWPOLYLINE = true, SPLINE = true, HATCH = true, MTEXT = true }
local MEMBER_OF = { VERTEX = "POLYLINE", ATTRIB = "INSERT", ["3DFACE"] = "3DFACE" }
local IS_TEXT = { [1] = true, [3] = true } -- the codes whose spaces count
local IS_NAME = { [2] = true, [6] = true, [7] = true, [8] = true }
local COMMENT, EMBEDDED_OBJECT = 999, 101
local IS_UNUSED = { [5] = true, [100] = true, [330] = true, [COMMENT] = true }
local LONGEST_NAME = 2049 -- bytes, as for any string in DXF

---@class offcut.DxfDocument
---@field header table<string, offcut.DxfRecord> its variables, by name
---@field tables table<string, table<string, offcut.DxfRecord>> by type, then name in upper case
---@field entities offcut.DxfRecord[]

---@param value string
---@return string
local function trimmed(value)
  return value:match "%S.*%S" or value:match "%S" or ""
end

---Calls `take` with each record once it is whole.
---@param source string
---@param locate fun(line: integer): string
---@param take fun(record: offcut.DxfRecord)
---@return string? place where the file ends, if it has no EOF
local function each_record(source, locate, take)
  local record, is_embedded, last_code = nil, false, nil
  local line, position, codes = 1, 1, {}
  while true do
    local word, value, after = source:match("^([^\n]*)\n([^\n]*)\n?()", position)
    if not word then break end
    local code = codes[word]
    if not code then
      code = math.tointeger(tonumber(word))
      codes[word] = code
    end
    if code then
      if code < 10 and not IS_TEXT[code] then value = trimmed(value) end
      if code == 0 then
        if record then take(record) end
        if value == "EOF" then return nil end
        record, is_embedded = Record.new(value, locate(line + 1), KEEPS_ORDER[value]), false
      elseif code == EMBEDDED_OBJECT then
        is_embedded = true
      elseif record and not is_embedded and not IS_UNUSED[code] then
        if #value > LONGEST_NAME and (IS_NAME[code] or record.type == "STYLE") then
          errors.input(locate(line + 1), "a name has over %d bytes, the limit", LONGEST_NAME)
        end
        record:add(code, value)
      end
      line, position, last_code = line + 2, after, code
    else -- an empty line, or a line break that was left in a text or a comment
      if word:find "%S" then
        if not IS_TEXT[last_code] and last_code ~= COMMENT then
          errors.input(locate(line), "expected a group code and its value")
        end
        if record and record.type == "MTEXT" and last_code ~= COMMENT then
          record:add(3, "\\P" .. word)
        end
      end
      line, position = line + 1, position + #word + 1
    end
  end
  if record then take(record) end
  return locate(line)
end

---@param source string
---@param locate fun(line: integer): string
---@return offcut.DxfDocument
function dxf_document.parse(source, locate)
  local tables = { LAYER = {}, LTYPE = {}, STYLE = {}, APPID = {}, BLOCK = {} }
  local document = { header = {}, tables = tables, entities = {} }
  local list, owner, has_all_entities = nil, nil, false
  local early_end = each_record(source, locate, function(record)
    local kind = record.type
    local is_member = owner and MEMBER_OF[kind] == owner.type
    if is_member and kind == "3DFACE" then is_member = record.first[8] == owner.first[8] end
    if is_member then
      owner.members = owner.members or {}
      table.insert(owner.members, record)
      return
    end
    owner = record
    if kind == "SECTION" then
      list = record:name(2):upper() == "ENTITIES" and document.entities or nil
      for _, variable in ipairs(record:split(9)) do
        variable.type = errors.quote(variable.first[9])
        document.header[variable.first[9]] = variable
      end
    elseif kind == "ENDSEC" or kind == "ENDBLK" then
      if list == document.entities then has_all_entities = true end
      list = nil
    elseif tables[kind] then
      tables[kind][record:name(2):upper()] = record
      if kind == "BLOCK" then
        record.members = {}
        list = record.members
      end
    elseif list and kind ~= "SEQEND" then
      list[#list + 1] = record
    end
  end)
  if early_end and not has_all_entities then
    errors.input(early_end, "the file ends before its EOF")
  end
  return document
end

---@param document offcut.DxfDocument
---@param insert offcut.DxfRecord
---@return offcut.DxfRecord block
function dxf_document.block_of(document, insert)
  local name = insert:name(2)
  local block = document.tables.BLOCK[name:upper()]
  if not block then errors.input(insert.place, "there is no block %s", errors.quote(name)) end
  return block
end

---@param record offcut.DxfRecord
---@return integer size roughly, in segments
local function size_of(record)
  local size = 1 + #(record.first[1] or "") // 16
  if record.codes then size = size + #record.codes // 4 end
  if record.type == "MTEXT" then size = size + #table.concat(record.values) // 16 end
  for _, member in ipairs(record.members or {}) do
    size = size + size_of(member)
  end
  return size
end

---@param document offcut.DxfDocument
---@param list offcut.DxfRecord[]
---@param depth integer
---@param known table<table, {count: number, depth: integer, is_open: boolean}> by list
local function measure(document, list, depth, known)
  local total = { count = 1.0, depth = 0, is_open = true }
  known[list] = total
  for _, record in ipairs(list) do
    local count = size_of(record)
    if record.type == "INSERT" then
      local block = dxf_document.block_of(document, record)
      local inner = known[block.members] or { depth = 0 }
      if inner.is_open then
        errors.input(record.place, "the block %s refers to itself", errors.quote(block:name(2)))
      end
      if depth + inner.depth >= drawing.MOST_DEPTH then
        errors.input(record.place, "blocks are nested over %d deep, the limit", drawing.MOST_DEPTH)
      end
      if not inner.count then measure(document, block.members, depth + 1, known) end
      inner = known[block.members]
      local columns, rows = math.max(1, record:integer(70)), math.max(1, record:integer(71))
      count = count - 1 + inner.count * columns * rows
      total.depth = math.max(total.depth, inner.depth + 1)
    end
    total.count = total.count + count
    if total.count > 2 * drawing.MOST_SEGMENTS then
      errors.input(record.place, "it expands to over %d segments, the limit", drawing.MOST_SEGMENTS)
    end
  end
  total.is_open = false
end

---Refuses, before anything is drawn, a block that holds itself or grows past the limits.
---@param document offcut.DxfDocument
function dxf_document.check_limits(document)
  measure(document, document.entities, 0, {})
end

return dxf_document
