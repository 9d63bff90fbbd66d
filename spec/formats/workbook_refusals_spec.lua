local lists = require "offcut.base.lists"
local support = require "spec.support"
local tables = require "offcut.formats.lists.tables"
local workbooks = require "spec.support.workbooks"

local function saved(members, lies)
  return support.file("book.xlsx", workbooks.zip(members, lies))
end

-- The XML of a worksheet's rows, whose cells have no references.
local function sheet_data(rows)
  local elements = lists.map(rows, function(row)
    local cells = lists.map(row, function(value)
      if value == "" then return "<c/>" end
      if math.type(value) then return ("<c><v>%s</v></c>"):format(value) end
      return ('<c t="inlineStr"><is><t>%s</t></is></c>'):format(value)
    end)
    return "<row>" .. table.concat(cells) .. "</row>"
  end)
  return "<sheetData>" .. table.concat(elements) .. "</sheetData>"
end

describe("A file is refused by its kind if it is", function()
  local members = workbooks.xlsx_members { { "A", sheet_data { { 1 } } } }
  local whole = workbooks.zip(members)
  local function compound(stream)
    return "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" .. stream:gsub(".", "%0\0") .. "\0\0"
  end
  local function with_sheet(content, lies)
    return workbooks.zip(lists.merged(members, { ["xl/sheets/0.xml"] = content }), lies)
  end
  local manifest = "<manifest:manifest><manifest:encryption-data/></manifest:manifest>"

  for _, case in ipairs {
    { "an old .xls", compound "Workbook", "an old .xls workbook" },
    { "an encrypted .xlsx", compound "EncryptedPackage", "the workbook is encrypted" },
    { "an encrypted .ods", workbooks.zip { ["META-INF/manifest.xml"] = manifest }, "is encrypted" },
    { "an encrypted archive", workbooks.zip(members, { flags = 1 }), "the archive is encrypted" },
    { "packed with LZMA", workbooks.zip(members, { method = 14 }), "packed in a way" },
    { "an .xlsb", workbooks.zip { ["xl/workbook.bin"] = "" }, "a binary .xlsb" },
    { "from Numbers", workbooks.zip { ["Index/Document.iwa"] = "" }, "Apple's Numbers" },
    {
      "a .docx",
      workbooks.zip(lists.merged(members, { ["xl/book.xml"] = "<w:document/>" })),
      "no workbook",
    },
    { "another archive", workbooks.zip { ["parts.csv"] = "" }, "a zip archive, but no workbook" },
    { "cut short", whole:sub(1, -30), "damaged: its end is missing" },
    { "wrong at its start", "XX" .. whole:sub(3), "damaged" },
    { "of another size than it says", workbooks.zip(members, { size = 9 }), "does not unpack to" },
    { "damaged within", with_sheet "<worksheet><row>", "damaged: 'xl/sheets/0.xml' is not XML" },
    { "made of entities", with_sheet '<!DOCTYPE a [<!ENTITY b "c">]><a/>', "declares entities" },
    { "too deep", with_sheet(("<a>"):rep(200)), "nested too deeply" },
    {
      "too large by its own account",
      workbooks.zip(members, { size = 1 << 30 }),
      "limit of 64 MB",
    },
  } do
    it(case[1], function()
      support.fails(case[3], tables.read, support.file("book.xlsx", case[2]))
    end)
  end

  it("larger unpacked than the limit, whatever it says", function()
    local path = saved({ ["content.xml"] = (" "):rep(1 << 10):rep(65 << 10) }, { size = 9 })
    support.fails("it unpacks to more than the limit of 64 MB", tables.read, path)
  end)
end)
