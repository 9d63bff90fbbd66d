-- Sorts a job's pieces by material, and finds the stock that serves each.
local errors = require "offcut.base.errors"
local lists = require "offcut.base.lists"
local names = require "offcut.problems.panels.material_names"

local groups = {}

local MOST_NAMED = 4

---@class offcut.MaterialGroup
---@field name? string as its first piece has it
---@field material offcut.Material
---@field pieces integer[] their numbers
---@field stock table<integer, true> by number
---@field taken_as? string the stock's material, where the pieces say less than that
---@field copies integer

---@alias offcut.OfMaterial {material?: string, quantity?: integer}

---The stock that would settle what a material leaves open, if there is only one choice.
---@param material offcut.Material
---@param offered offcut.Material[]
---@return integer? number
local function only_completion(material, offered)
  local found
  for number, own in ipairs(offered) do
    if own.key ~= material.key and names.serves(material, own) then
      if found and offered[found].key ~= own.key then return nil end
      found = found or number
    end
  end
  return found
end

---@param material offcut.Material
---@param offered offcut.Material[]
---@return table<integer, true>
local function stock_for(material, offered)
  local stock = {}
  for number, own in ipairs(offered) do
    if names.serves(own, material) then stock[number] = true end
  end
  return stock
end

---Pieces of "Oak" are cut from "Oak 18 mm" if there is no other oak. So are pieces that name no
---kind, but only if none does and they have no stock of their own.
---@param job {pieces: offcut.OfMaterial[], stock: offcut.OfMaterial[]}
---@return offcut.MaterialGroup[]
function groups.of(job)
  local read, all, by_key, names_a_kind = names.reader(), {}, {}, false
  for number, piece in ipairs(job.pieces) do
    local material = read(piece.material)
    if not by_key[material.key] then
      by_key[material.key] = { name = piece.material, material = material, pieces = {}, copies = 0 }
      all[#all + 1] = by_key[material.key]
    end
    local group = by_key[material.key]
    table.insert(group.pieces, number)
    group.copies = group.copies + piece.quantity
    if material.kind ~= "" then names_a_kind = true end
  end
  local offered = lists.map(job.stock, function(sheet)
    return read(sheet.material)
  end)
  for _, group in ipairs(all) do
    group.stock = stock_for(group.material, offered)
    local may_complete = group.material.kind ~= "" or not (names_a_kind or next(group.stock))
    local number = may_complete and only_completion(group.material, offered)
    if number then
      group.stock, group.taken_as = stock_for(offered[number], offered), job.stock[number].material
    end
  end
  return all
end

---@param job offcut.Job
---@return offcut.SuitableStock
function groups.stock_by_piece(job)
  local stock = {}
  for _, group in ipairs(groups.of(job)) do
    for _, number in ipairs(group.pieces) do
      stock[number] = group.stock
    end
  end
  return stock
end

---Why no stock serves a group, with the materials that there are: those of its own kind first.
---@param group offcut.MaterialGroup
---@param stock offcut.OfMaterial[]
---@return string
function groups.mismatch(group, stock)
  local read, seen, alike, others = names.reader(), {}, {}, {}
  for _, sheet in ipairs(stock) do
    local own = read(sheet.material)
    if not seen[own.key] then
      seen[own.key] = true
      table.insert(own.kind == group.material.kind and alike or others, sheet.material)
    end
  end
  local all = lists.joined(alike, others)
  local shown = table.concat(lists.map(lists.first(all, MOST_NAMED), errors.quote), ", ")
  if #all > MOST_NAMED then shown = ("%s and %d more"):format(shown, #all - MOST_NAMED) end
  if not group.name then return "it names no material, and the stock is of " .. shown end
  return ("no stock is of %s; there is %s"):format(errors.quote(group.name), shown)
end

return groups
