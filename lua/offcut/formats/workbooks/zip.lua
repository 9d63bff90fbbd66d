-- Finds the members of a workbook's zip archive, and has zlib unpack them.
local errors = require "offcut.base.errors"
local xml = require "offcut.formats.syntax.xml"
local zlib = require "zlib"

local MOST_UNPACKED = 64 << 20 -- bytes, of all the members that are read
local SLICE = 1 << 14 -- packed bytes; they unpack to at most about 1,000 times as many
local STORED, DEFLATED = 0, 8
local IN_ZIP64 = 0xffffffff -- in place of a size or an offset
local END_BYTES, MOST_COMMENT_BYTES, LOCATOR_BYTES = 22, 0xffff, 20

-- The records of PKWARE's APPNOTE, 4.3, for string.unpack. Each x skips a byte.
local HEADER = { signature = "PK\3\4", layout = "<" .. ("x"):rep(22) .. "I2 I2" }
local ENTRY = { signature = "PK\1\2", layout = "<xxxx I2 I2 xxxx I4 I4 I4 I2 I2 I2 xxxxxxxx I4" }
local END = { signature = "PK\5\6", layout = "<xxxxxx I2 xxxx I4" }
local END_64 = { signature = "PK\6\6", layout = "<" .. ("x"):rep(28) .. "i8 xxxxxxxx i8" }
local LOCATOR = { signature = "PK\6\7", layout = "<xxxx i8" }

---@class offcut.ZipMember
---@field is_encrypted boolean
---@field method integer
---@field checksum integer
---@field packed_size integer
---@field size integer as declared
---@field offset integer of its own header

---@class offcut.Zip
---@field path string
---@field private bytes string
---@field private members table<string, offcut.ZipMember> by name in lower case
---@field private room integer the bytes that may still be unpacked
local Zip = {}
Zip.__index = Zip

---@param format string
function Zip:damaged(format, ...)
  errors.input(self.path, "the workbook is damaged: " .. format, ...)
end

---@private
---@param offset integer from 0
---@param kind {signature: string, layout: string}
---@return integer ... the fields, and the position after them
function Zip:record(offset, kind)
  local signature, layout = kind.signature, kind.layout
  local is_within = offset >= 0 and offset <= #self.bytes - #signature - layout:packsize()
  if not is_within or self.bytes:sub(offset + 1, offset + #signature) ~= signature then
    self:damaged "its list of contents is wrong"
  end
  return layout:unpack(self.bytes, offset + #signature + 1)
end

---@private
---@return integer count of members
---@return integer offset of the first one's entry
function Zip:find_directory()
  local earliest = math.max(1, #self.bytes - END_BYTES - MOST_COMMENT_BYTES)
  local last = self.bytes:match("^.*()" .. END.signature, earliest)
  if not last then self:damaged "its end is missing" end
  local locator = last - 1 - LOCATOR_BYTES
  if locator >= 0 and self.bytes:find("^" .. LOCATOR.signature, locator + 1) then
    return self:record(self:record(locator, LOCATOR), END_64)
  end
  return self:record(last - 1, END)
end

---Some programs write every archive with the 64-bit fields.
---@param member offcut.ZipMember
---@param extras string
local function read_zip64(member, extras)
  local at = 1
  while at + 3 <= #extras do
    local kind, length, start = ("<I2 I2"):unpack(extras, at)
    for _, field in ipairs { "size", "packed_size", "offset" } do
      if kind == 1 and member[field] == IN_ZIP64 and start + 7 <= #extras then
        member[field], start = ("<i8"):unpack(extras, start)
      end
    end
    at = at + 4 + length
  end
end

---@private
---@param offset integer of an entry in the directory
---@return integer offset of the next
function Zip:add_member(offset)
  local flags, method, checksum, packed, size, name_bytes, extra_bytes, comment_bytes, own, at =
    self:record(offset, ENTRY)
  local member = {
    is_encrypted = flags & 1 == 1,
    method = method,
    checksum = checksum,
    packed_size = packed,
    size = size,
    offset = own,
  }
  local name = self.bytes:sub(at, at + name_bytes - 1):gsub("\\", "/"):gsub("^/", "")
  at = at + name_bytes
  read_zip64(member, self.bytes:sub(at, at + extra_bytes - 1))
  self.members[name:lower()] = member
  return at - 1 + extra_bytes + comment_bytes
end

---@param bytes string
---@param path string
---@return offcut.Zip
function Zip.open(bytes, path)
  local self = setmetatable({ bytes = bytes, path = path, members = {}, room = MOST_UNPACKED }, Zip)
  local count, offset = self:find_directory()
  for _ = 1, count do
    offset = self:add_member(offset)
  end
  return self
end

---@param name string
---@return boolean
function Zip:has(name)
  return self.members[name:lower()] ~= nil
end

---@private
---@param size integer
function Zip:check_room(size)
  if size <= self.room then return end
  errors.input(self.path, "it unpacks to more than the limit of %d MB", MOST_UNPACKED >> 20)
end

---@private
---@param packed string
---@return string[] chunks too few, if it is damaged
function Zip:inflate(packed)
  local chunks, inflate, size = {}, zlib.inflate(-15), 0 -- with no header
  for start = 1, #packed, SLICE do
    local is_sound, chunk, has_ended = pcall(inflate, packed:sub(start, start + SLICE - 1))
    if not is_sound then break end
    chunks[#chunks + 1], size = chunk, size + #chunk
    self:check_room(size)
    if has_ended then break end
  end
  return chunks
end

---@param name string
---@return string[] chunks that match the member's checksum
function Zip:unpack(name)
  local member = self.members[name:lower()]
  if not member then self:damaged("it lacks %s", errors.quote(name)) end
  if member.is_encrypted then
    errors.input(self.path, "the archive is encrypted; save a copy without a password")
  end
  if member.method ~= STORED and member.method ~= DEFLATED then
    errors.input(self.path, "it is packed in a way that workbooks are not; save it again")
  end
  self:check_room(member.size)
  local name_bytes, extra_bytes, at = self:record(member.offset, HEADER)
  at = at + name_bytes + extra_bytes
  local chunks = { self.bytes:sub(at, at + member.packed_size - 1) }
  if member.method == DEFLATED then chunks = self:inflate(chunks[1]) end
  local add_to_checksum, checksum, size = zlib.crc32(), 0, 0
  for _, chunk in ipairs(chunks) do
    checksum, size = add_to_checksum(chunk), size + #chunk
  end
  if checksum ~= member.checksum or size ~= member.size then
    self:damaged("%s does not unpack to what was saved", errors.quote(name))
  end
  self.room = self.room - math.max(size, member.packed_size)
  return chunks
end

---@param name string of a member that is XML
---@param visitor offcut.XmlVisitor
function Zip:visit(name, visitor)
  local is_sound, cause = xml.visit(self:unpack(name), visitor)
  if not is_sound then self:damaged("%s is not XML: %s", errors.quote(name), cause) end
end

return Zip
