-- Union-find over any values. Each is a set of its own until it is joined.
---@class offcut.DisjointSets
---@field private parents table
local Sets = {}
Sets.__index = Sets

---@return offcut.DisjointSets
function Sets.new()
  return setmetatable({ parents = {} }, Sets)
end

---@generic T
---@param member T
---@return T root the same for all members of a set
function Sets:find(member)
  local parents = self.parents
  while parents[member] do
    local parent = parents[member]
    parents[member] = parents[parent] or parent
    member = parents[member]
  end
  return member
end

---@param a any
---@param b any
function Sets:join(a, b)
  a, b = self:find(a), self:find(b)
  if a ~= b then self.parents[b] = a end
end

---@generic T
---@param members T[]
---@return T[][] groups in the order of their first members
function Sets:groups(members)
  local groups, by_root = {}, {}
  for _, member in ipairs(members) do
    local root = self:find(member)
    if by_root[root] then
      table.insert(by_root[root], member)
    else
      by_root[root] = { member }
      groups[#groups + 1] = by_root[root]
    end
  end
  return groups
end

return Sets
