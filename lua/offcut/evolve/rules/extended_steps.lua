-- The evolution of extended rule sets. Candidates race on the same jobs, by the first objective.
local Trials = require "offcut.evolve.rules.trials"
local extended_rules = require "offcut.evolve.genes.extended_rules"
local genes = require "offcut.evolve.genes"
local lists = require "offcut.base.lists"
local racing_search = require "offcut.evolve.racing_search"

local steps = lists.merged(racing_search)

---@param space offcut.RuleSpace
---@param random offcut.Random
---@param options table
---@return offcut.Gene
function steps.gene_for(space, random, options)
  return genes.complete(extended_rules(space, random, options.tries))
end

function steps:work(item, task)
  if task.rule_sets then return Trials.work(self, item, task) end
  return racing_search.work(self, item, task)
end

function steps:so_far()
  return self.order and self:result { self.gene.value(self.order[1].genome) }
end

---@return offcut.Rule[][]
function steps:finalists()
  return lists.map(racing_search.finalists(self), function(one)
    return self.gene.value(one.genome)
  end)
end

return steps
