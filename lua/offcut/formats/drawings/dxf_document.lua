-- Parses the text of a DXF file into its layers, blocks and entities.
local drawing = require "offcut.formats.drawings.drawing"
local entities = require "offcut.formats.drawings.dxf_entities"
local errors = require "offcut.base.errors"

local dxf_document = {}

local integer = entities.integer

---@param source string
---@param path string
---@return offcut.DxfRecord[]
local function records_of(source, path)
  local records, record, line, position = {}, nil, 1, 1
  repeat
    local code, value, after =
      source:match("^[ \t]*(%-?%d%d?%d?%d?)[ \t]*\n[ \t]*([^\n]*)\n?()", position)
    if not code then
      local is_cut_short = not source:find("%S", position)
      errors.input(
        path .. ":" .. line,
        is_cut_short and "the file ends before its EOF" or "expected a group code and its value"
      )
    end
    code = tonumber(code)
    if value:byte(-1) == 32 or value:byte(-1) == 9 then value = value:match "^.*%S" or "" end
    if code == 0 then
      record =
        { type = value, place = path .. ":" .. line + 1, codes = {}, values = {}, first = {} }
      records[#records + 1] = record
    elseif record then
      local index = #record.codes + 1
      record.codes[index], record.values[index] = code, value
      if not record.first[code] then record.first[code] = value end
    end
    line, position = line + 2, after
  until code == 0 and value == "EOF"
  return records
end

---@class offcut.DxfDocument
---@field unit? string the value of $INSUNITS
---@field layers table<string, offcut.DxfRecord> by name, in upper case
---@field blocks table<string, offcut.DxfRecord> each also lists its entities
---@field entities offcut.DxfRecord[]

---@param records offcut.DxfRecord[]
---@return offcut.DxfDocument
local function document_of(records)
  local document, list, polyline = { layers = {}, blocks = {}, entities = {} }, nil, nil
  for _, record in ipairs(records) do
    local kind, name = record.type, (record.first[2] or ""):upper()
    if kind == "SECTION" or kind == "ENDSEC" or kind == "ENDBLK" or kind == "EOF" then
      list = nil
      if kind == "SECTION" and name == "ENTITIES" then list = document.entities end
      for index, value in ipairs(record.values) do
        if value == "$INSUNITS" then document.unit = record.values[index + 1] end
      end
    elseif kind == "BLOCK" then
      document.blocks[name], list = record, record
    elseif kind == "LAYER" then
      document.layers[name] = record
    elseif kind == "VERTEX" and polyline then
      table.insert(polyline.vertices, record)
    elseif list and kind ~= "SEQEND" then
      list[#list + 1] = record
      if kind == "POLYLINE" then record.vertices = {} end
    end
    if record.vertices then
      polyline = record
    elseif kind ~= "VERTEX" then
      polyline = nil
    end
  end
  return document
end

---@param source string
---@param path string
---@return offcut.DxfDocument
function dxf_document.parse(source, path)
  return document_of(records_of(source:gsub("^%s+", ""), path))
end

---@param document offcut.DxfDocument
---@param insert offcut.DxfRecord
---@return offcut.DxfRecord block
function dxf_document.block_of(document, insert)
  local name = insert.first[2] or ""
  local block = document.blocks[name:upper()]
  if not block then errors.input(insert.place, "there is no block %s", errors.quote(name)) end
  return block
end

---@param document offcut.DxfDocument
---@param list offcut.DxfRecord[]
---@param depth integer
local function measure(document, list, depth)
  list.is_open, list.count, list.depth = true, 1, 0
  for _, record in ipairs(list) do
    local count
    if record.type == "INSERT" then
      local block = dxf_document.block_of(document, record)
      if block.is_open then
        errors.input(record.place, "the block %s refers to itself", errors.quote(block.first[2]))
      end
      if depth + (block.depth or 0) >= drawing.MOST_DEPTH then
        errors.input(record.place, "blocks are nested over %d deep, the limit", drawing.MOST_DEPTH)
      end
      if not block.count then measure(document, block, depth + 1) end
      count = 1.0
        * block.count
        * math.max(1, integer(record, 70, 1))
        * math.max(1, integer(record, 71, 1))
      list.depth = math.max(list.depth, block.depth + 1)
    else
      count = 1 + #(record.vertices or record.codes) // 8
    end
    list.count = list.count + count
    if list.count > 2 * drawing.MOST_SEGMENTS then
      errors.input(record.place, "it expands to over %d segments, the limit", drawing.MOST_SEGMENTS)
    end
  end
  list.is_open = false
end

---Refuses, before anything is drawn, a block that holds itself or grows past the limits.
---@param document offcut.DxfDocument
function dxf_document.check_limits(document)
  measure(document, document.entities, 0)
end

return dxf_document
