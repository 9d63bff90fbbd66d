-- What a file format must give, and the lists of those that have registered.
local core = require "offcut.base.core"
local files = require "offcut.base.files"
local lists = require "offcut.base.lists"

local file_formats = {}

---@alias offcut.Content "job"|"layout"|"heuristic"

---@class offcut.Reader
---@field recognises? fun(source: string, path: string, options?: table): boolean
---@field recognises_bytes? fun(bytes: string, path: string): boolean `read` then gets those
---@field read fun(source: string, path: string, options?: table): table

---@type table<offcut.Content, offcut.Reader[]>
local readers = { job = {}, layout = {}, heuristic = {} }

---@type table<offcut.Content, table<string, function>> by ending
local writers = { job = {}, layout = {} }

---Readers are asked in the order of their registration. One that recognises neither text nor bytes
---takes the files that no other wants.
---@param content offcut.Content
---@param reader offcut.Reader
function file_formats.register_reader(content, reader)
  table.insert(readers[content], reader)
end

---@param content offcut.Content
---@param ending string such as "csv" or "cuts.csv"
---@param write fun(value: table): string
function file_formats.register_writer(content, ending, write)
  writers[content][ending] = write
end

---@param content offcut.Content
---@param source string
---@param path string
---@param options? table
---@return offcut.Reader?
function file_formats.reader(content, source, path, options)
  local fallback
  for _, reader in ipairs(readers[content]) do
    if reader.recognises then
      if reader.recognises(source, path, options) then return reader end
    elseif not reader.recognises_bytes then
      fallback = reader
    end
  end
  return fallback
end

---The reader that wants a file before it is decoded: it is binary, or names its own encoding.
---@param content offcut.Content
---@param bytes string
---@param path string
---@return offcut.Reader?
function file_formats.byte_reader(content, bytes, path)
  for _, reader in ipairs(readers[content]) do
    if reader.recognises_bytes and reader.recognises_bytes(bytes, path) then return reader end
  end
  return nil
end

---@param content offcut.Content
---@param path string
---@return (fun(value: table): string)? write
---@return string? complaint
function file_formats.writer(content, path)
  local _, ending = files.name(path)
  local double_ending = path:lower():match "%f[%a]%a+%.%a+$"
  local write = writers[content][double_ending] or writers[content][ending]
  if write then return write end
  return nil, path .. ": " .. core.unknown("ending", ending, lists.keys(writers[content]))
end

return file_formats
