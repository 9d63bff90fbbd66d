-- Makes small workbooks, and zip archives that are wrong in chosen ways.
local lists = require "offcut.base.lists"
local zlib = require "zlib"

local workbooks = {}

-- `members` maps names to contents. `lies` replaces the flags, the method or the declared size.
function workbooks.zip(members, lies)
  lies = lies or {}
  local body, directory, offset = {}, {}, 0
  for index, name in ipairs(lists.keys(members)) do
    local content = members[name]
    local packed = zlib.deflate(1, -15)(content, "finish")
    local shared = ("<I2 I2 I2 I4 I4 I4 I4 I2 I2"):pack(
      20,
      lies.flags or 0,
      lies.method or 8,
      0,
      zlib.crc32()(content),
      #packed,
      lies.size or #content,
      #name,
      0
    )
    body[index] = "PK\3\4" .. shared .. name .. packed
    directory[index] = "PK\1\2\20\0" .. shared .. ("<xxxxxxxxxx I4"):pack(offset) .. name
    offset = offset + #body[index]
  end
  local entries = table.concat(directory)
  local ending = ("<xxxx I2 I2 I4 I4 xx"):pack(#body, #body, #entries, offset)
  return table.concat(body) .. entries .. "PK\5\6" .. ending
end

local function relationships(links)
  local format = '<Relationship Id="%s" Type="http://purl.oclc.org/ooxml/%s" Target="%s"/>'
  local elements = lists.map(links, function(link)
    return format:format(table.unpack(link))
  end)
  return "<Relationships>" .. table.concat(elements) .. "</Relationships>"
end

-- Each of `book`'s sheets is {name, XML within <worksheet>, state}. It may have the XML of shared
-- `strings` and of `settings`, and `formats`: the numbers or codes of the styles from 1.
function workbooks.xlsx_members(book)
  local links = { { "s", "sharedStrings", "../text.xml" }, { "f", "styles", "/xl/styles.xml" } }
  local members, sheets, codes, styles = {}, "", "", '<xf numFmtId="0"/>'
  for index, sheet in ipairs(book) do
    local part = ("sheets/%d.xml"):format(#book - index)
    members["xl/" .. part] = "<worksheet>" .. sheet[2] .. "</worksheet>"
    table.insert(links, { index, "worksheet", part })
    local format = '<sheet name="%s" state="%s" r:id="%d"/>'
    sheets = sheets .. format:format(sheet[1], sheet[3] or "visible", index)
  end
  for index, format in ipairs(book.formats or {}) do
    local id = math.type(format) and format or 163 + index
    if id ~= format then
      codes = codes .. ("<numFmt numFmtId='%d' formatCode='%s'/>"):format(id, format)
    end
    styles = styles .. ('<xf numFmtId="%d"/>'):format(id)
  end
  return lists.merged(members, {
    ["_rels/.rels"] = relationships {
      { "p", "core-properties", "core.xml" },
      { "w", "officeDocument", "xl/book.xml" },
    },
    ["xl/_rels/book.xml.rels"] = relationships(links),
    ["xl/book.xml"] = ("<workbook><sheets>%s</sheets>%s</workbook>"):format(
      sheets,
      book.settings or ""
    ),
    ["xl/styles.xml"] = ("<styleSheet><numFmts>%s</numFmts>"):format(codes)
      .. '<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>'
      .. ("<cellXfs>%s</cellXfs></styleSheet>"):format(styles),
    ["text.xml"] = "<sst>" .. (book.strings or "") .. "</sst>",
  })
end

-- `tables` is the XML of the worksheets. The style "hidden" hides one.
function workbooks.ods_members(tables)
  local namespaces = lists.map({ "office", "style", "table", "text" }, function(name)
    return ('xmlns:%s="urn:oasis:names:tc:opendocument:xmlns:%s:1.0"'):format(name, name)
  end)
  local content = [[<office:document-content %s><office:automatic-styles>
    <style:style style:name="hidden"><style:table-properties table:display="false"/></style:style>
    </office:automatic-styles><office:body><office:spreadsheet>%s</office:spreadsheet></office:body>
    </office:document-content>]]
  return { ["content.xml"] = content:format(table.concat(namespaces, " "), tables) }
end

return workbooks
