-- What a reader assumed or skipped. Each kind of thing is said once, with a count and a place.
local lists = require "offcut.base.lists"

---@alias offcut.Remark {what: string, place: string, advice?: string, count: integer}

---@class offcut.Notes
---@field private said string[]
---@field private remarks offcut.Remark[]
---@field private by_what table<string, offcut.Remark>
---@field private skipped string[]
local Notes = {}
Notes.__index = Notes

local MOST_SKIPPED = 20 -- kinds

---@return offcut.Notes
function Notes.new()
  return setmetatable({ said = {}, remarks = {}, by_what = {}, skipped = {} }, Notes)
end

---@param place string
---@param format string
function Notes:say(place, format, ...)
  self.said[#self.said + 1] = place .. ": " .. format:format(...)
end

---Says something that may hold in many places.
---@param what string
---@param place string
---@param advice? string
function Notes:remark(what, place, advice)
  if not self.by_what[what] then
    self.by_what[what] = { what = what, place = place, advice = advice, count = 0 }
    table.insert(self.remarks, self.by_what[what])
  end
  self.by_what[what].count = self.by_what[what].count + 1
end

---@param what string
---@param place string
---@param advice? string
function Notes:skip(what, place, advice)
  if not self.by_what["skipped " .. what] then
    if #self.skipped >= MOST_SKIPPED then
      what = "something else"
    else
      table.insert(self.skipped, what)
    end
  end
  self:remark("skipped " .. what, place, advice)
end

---@return string clause for a message that nothing is left
function Notes:skipped_text()
  if not self.skipped[1] then return "" end
  return "; skipped were: " .. table.concat(self.skipped, "; ")
end

---@param remark offcut.Remark
---@return string
local function line_of(remark)
  local line = remark.place .. ": " .. remark.what
  if remark.count > 1 then
    local format = remark.what:find "^skipped" and "%s, and %d more" or "%s (and %d more like it)"
    line = format:format(line, remark.count - 1)
  end
  if remark.advice then line = line .. "; " .. remark.advice end
  return line
end

---@return string[]
function Notes:lines()
  return lists.joined(self.said, lists.map(self.remarks, line_of))
end

return Notes
