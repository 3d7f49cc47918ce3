-- For wrk: asks for random records. The arguments are a file of ids and the width of its lines.
-- The ids stay in one string, since a million of them would keep Lua's collector busy.
local ids, width

function init(arguments)
  ids, width = io.open(arguments[1]):read("*a"), tonumber(arguments[2])
  math.randomseed(os.time())
end

function request()
  local at = math.random(0, #ids / width - 1) * width
  return wrk.format(nil, "/authority/" .. ids:match("%S+", at + 1))
end

function done(summary, latency)
  local errors = summary.errors
  print(string.format(
    '{"requests": %d, "seconds": %f, "p50_ms": %f, "p99_ms": %f, "errors": %d}',
    summary.requests, summary.duration / 1e6,
    latency:percentile(50) / 1e3, latency:percentile(99) / 1e3,
    errors.connect + errors.read + errors.write + errors.status + errors.timeout))
end
