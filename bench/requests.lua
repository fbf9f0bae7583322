-- A script for wrk that makes every request different.
-- Its arguments are a path with a %s for each random number, the encodings to accept, and optionally the number of
-- replies to stop after.
local path_template, headers, max_replies
local replies = 0

function init(args)
  path_template = args[1]
  headers = { ["Accept-Encoding"] = args[2] }
  max_replies = tonumber(args[3])
  math.randomseed(os.time() * 1000 + (max_replies or 0))
  if not max_replies then
    -- wrk is faster when it has no function to hand each reply to.
    response = nil
  end
end

local function random_number()
  return string.format("%.4f", 5 + math.random() * 55)
end

function request()
  local path = path_template:gsub("%%s", random_number)
  return wrk.format("GET", path, headers)
end

function response()
  replies = replies + 1
  if replies == max_replies then
    io.write("limit reached\n")
    io.flush()
    os.exit(0)
  end
end
