-- What the environment says of how this process was started: alone, or as one of several MPI ranks.
local launch = {}

local UNCONNECTED = "%d tasks were started without MPICH's PMI, so each would take itself for "
  .. "rank 0 and write the same files: use srun --mpi=pmi2 or mpirun.mpich, or set PMI_SIZE=1 if "
  .. "they are meant to be independent"

---@param variable string
---@return integer?
local function count_in(variable)
  return math.tointeger(tonumber(os.getenv(variable) or ""))
end

---@param tasks integer
function launch.refuse_unconnected(tasks)
  error(UNCONNECTED:format(tasks), 0)
end

---Refuses a launcher whose processes cannot reach each other.
---@return integer ranks
function launch.ranks()
  if (count_in "OMPI_COMM_WORLD_SIZE" or 1) > 1 then
    error("this mpirun is Open MPI's, and Offcut needs MPICH's: mpirun.mpich", 0)
  end
  local ranks = count_in "PMI_SIZE"
  if ranks then return ranks end
  local tasks = count_in "SLURM_STEP_NUM_TASKS" or 1 -- srun sets it, and sbatch does not
  if tasks > 1 then launch.refuse_unconnected(tasks) end
  return 1
end

return launch
