-- Reads CSS: lists of declarations, and the rules of style sheets.
local lists = require "offcut.base.lists"
local lpeg = require "lpeg"
local selectors = require "offcut.formats.drawings.svg.selectors"

local css = {}

---@alias offcut.Declaration {name: string, value: string, is_important: boolean}

---@class offcut.StyleRule
---@field selector offcut.Selector
---@field rank integer by specificity, and then by order
---@field declarations offcut.Declaration[]

local P, S, C = lpeg.P, lpeg.S, lpeg.C
local quoted = '"' * (1 - S '"\n') ^ 0 * '"' + "'" * (1 - S "'\n") ^ 0 * "'"
local bracketed = "(" * (quoted + (1 - S "()")) ^ 0 * ")"
local comment = "/*" * (1 - P "*/") ^ 0 * P "*/" ^ -1 + "<!--" + "-->"
local WITHOUT_COMMENTS = lpeg.Cs((quoted + comment / " " + 1) ^ 0)

local function up_to(marks)
  return C((quoted + bracketed + (1 - S(marks))) ^ 0)
end

local DECLARATIONS = lpeg.Ct(up_to ";" * (";" * up_to ";") ^ 0)
local SELECTORS = lpeg.Ct(up_to "," * ("," * up_to ",") ^ 0)
local PRELUDE = up_to "{};" * C(P(1) ^ -1) * lpeg.Cp()
local TO_BRACE = up_to "{}" / 0 * C(P(1) ^ -1) * lpeg.Cp()

---@param text string
---@return string
function css.trimmed(text)
  return text:match("^.*%S", text:find "%S") or ""
end

---@param text string
---@return offcut.Declaration[]
function css.declarations(text)
  local declarations = {}
  if text:find("/*", 1, true) then text = WITHOUT_COMMENTS:match(text) end
  for _, declaration in ipairs(DECLARATIONS:match(text)) do
    local name, value = declaration:match "^%s*([%w_-]+)%s*:(.*)"
    if name then
      local mark = value:find "!%s*[Ii][Mm][Pp]%a+%s*$"
      declarations[#declarations + 1] = {
        name = name:find "^%-%-" and name or name:lower(),
        value = css.trimmed(value:sub(1, (mark or 0) - 1)),
        is_important = mark ~= nil,
      }
    end
  end
  return declarations
end

---@param text string
---@param position integer after an opening brace
---@return integer position after the one that closes it
local function block_end(text, position)
  local depth = 1
  while depth > 0 do
    local brace, after = TO_BRACE:match(text, position)
    if brace == "" then return after + 1 end
    depth, position = depth + (brace == "{" and 1 or -1), after
  end
  return position
end

---@param queries string
---@param skip fun(what: string)
---@return boolean holds on a screen, where the drawing was made
local function media_holds(queries, skip)
  for query in (queries:lower() .. ","):gmatch "([^,]*)," do
    query = css.trimmed(query):gsub("^only%s+", "")
    if lists.find({ "", "all", "screen", "not print" }, query) then return true end
    if query:find "%(" then skip "style rules that depend on the viewer" end
  end
  return false
end

---@param rules offcut.StyleRule[]
---@param prelude string
---@param body string
---@param skip fun(what: string)
local function add_rules(rules, prelude, body, skip)
  local declarations = css.declarations(body)
  for _, text in ipairs(SELECTORS:match(prelude)) do
    local selector, specificity = selectors.parse(text)
    if selector then
      local rank = specificity << 32 | #rules
      rules[#rules + 1] = { selector = selector, rank = rank, declarations = declarations }
    else
      skip "a style rule whose selector is not supported"
    end
  end
end

local SKIPPED = { import = "a linked style sheet", ["font-face"] = "an embedded or linked font" }

---@param rules offcut.StyleRule[] receives those of the sheet
---@param sheet offcut.Element a <style>
---@param notes offcut.Notes
function css.add_sheet(rules, sheet, notes)
  local function skip(what)
    notes:skip(what, sheet.place)
  end
  if not media_holds(sheet.attributes.media or "", skip) then return end
  local strings = lists.filter(sheet.content, function(node)
    return type(node) == "string"
  end)
  local text, position = WITHOUT_COMMENTS:match(table.concat(strings)), 1
  while position <= #text do
    local prelude, mark, after = PRELUDE:match(text, position)
    local keyword, condition = prelude:match "^%s*@([%w-]+)(.*)"
    if SKIPPED[keyword] then skip(SKIPPED[keyword]) end
    local is_entered = keyword == "layer"
      or keyword == "supports"
      or (keyword == "media" and media_holds(condition, skip))
    position = after
    if mark == "{" and not is_entered then
      position = block_end(text, after)
      if not keyword then add_rules(rules, prelude, text:sub(after, position - 2), skip) end
    end
  end
end

return css
