-- Ever-new requests for wrk. Arguments: a path with a %s for each random number, the encodings to accept,
-- and optionally how many replies to stop after.
local template, headers, limit
local replies = 0

function init(args)
  template, limit = args[1], tonumber(args[3])
  headers = { ["Accept-Encoding"] = args[2] }
  math.randomseed(os.time() * 1000 + (limit or 0))
  if not limit then response = nil end
end

function request()
  local path = template:gsub("%%s", function() return string.format("%.4f", 5 + math.random() * 55) end)
  return wrk.format("GET", path, headers)
end

function response()
  replies = replies + 1
  if replies == limit then
    io.write("limit reached\n")
    io.flush()
    os.exit(0)
  end
end
