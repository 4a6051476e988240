import { REMEMBERED_IDS } from '../limits.js';

/**
 * A group of calls, as one script. Redis cannot roll back, so each method decides before it writes, and one
 * that fails leaves the others alone. The keys, after `<namespace>:`, are:
 *
 * | Key                        | Type       | Holds                                          |
 * |----------------------------|------------|------------------------------------------------|
 * | `layout`                   | string     | the layout version                             |
 * | `locks`, `wake-ups`        | sorted set | conversations, by lock expiry and wake-up time |
 * | `conversation:<id>`        | hash       | `state`, `outbox`, `token`, each `entry:<id>`  |
 * | `inbox:<id>`               | list       | the waiting ids                                |
 * | `consumed:<id>`            | sorted set | the consumed ids, in order                     |
 * | `members:<id>`             | set        | the users who joined                           |
 * | `joined:<user>`            | set        | the conversations that they joined             |
 * | `values:<user>`            | hash       | `data:<name>` and `revision:<name>`            |
 */
export const SCRIPT = `
local prefix, version, deadline = ARGV[1] .. ':', ARGV[2], tonumber(ARGV[3])
local call, quote = redis.call, cjson.encode
local time = call('TIME')
local clock = time[1] * 1000 + time[2] / 1000
local locks, wakeUps = prefix .. 'locks', prefix .. 'wake-ups'
local function key(kind, id) return prefix .. kind .. ':' .. id end

-- The call being run, and when a lock that it takes will expire.
local r, expiry

-- An argument of the wrong type must fail here, and not between two writes.
local function checkText(...)
  for i = 1, select('#', ...) do assert(type((select(i, ...))) == 'string', 'an argument is not text') end
end

-- Answers are put together as text, because cjson writes an empty array as an object.
local function array(items) return '[' .. table.concat(items, ',') .. ']' end

local function inboxOf(id, from)
  local entries = call('LRANGE', key('inbox', id), from, -1)
  for i, entry in ipairs(entries) do
    entries[i] = quote({ id = entry, data = call('HGET', key('conversation', id), 'entry:' .. entry) })
  end
  return array(entries)
end

local function contents(id)
  local state, outbox = unpack(call('HMGET', key('conversation', id), 'state', 'outbox'))
  return (state and '"state":' .. quote(state) .. ',' or '') .. (outbox and '"outbox":' .. quote(outbox) .. ',' or '')
    .. '"inbox":' .. inboxOf(id, 0)
end

local function isLocked(id)
  return tonumber(call('ZSCORE', locks, id) or 0) > clock
end

local function takeLock(id, token)
  local recovered = call('ZADD', locks, expiry, id) == 0
  call('HSET', key('conversation', id), 'token', token)
  call('ZREM', wakeUps, id)
  return '{"conversation":' .. quote(id) .. ',"token":' .. quote(token) .. ',"recovered":' .. tostring(recovered)
    .. ',' .. contents(id) .. '}'
end

local function dropMembers(id)
  for _, user in ipairs(call('SMEMBERS', key('members', id))) do call('SREM', key('joined', user), id) end
  call('DEL', key('members', id))
end

local function consume(id, entry)
  if call('HDEL', key('conversation', id), 'entry:' .. entry) == 0 then return end
  call('LREM', key('inbox', id), 1, entry)
  local consumed = key('consumed', id)
  call('ZADD', consumed, (call('ZRANGE', consumed, -1, -1, 'WITHSCORES')[2] or 0) + 1, entry)
  call('ZREMRANGEBYRANK', consumed, 0, ${-REMEMBERED_IDS - 1})
end

local methods = {}

function methods.accept()
  checkText(r.id, r.data)
  local id, status = r.conversation, 'accepted'
  local waiting = call('LLEN', key('inbox', id))
  if call('HEXISTS', key('conversation', id), 'entry:' .. r.id) == 1 or call('ZSCORE', key('consumed', id), r.id) then
    status = 'duplicate'
  elseif waiting >= r.maxWaiting then
    status = 'full'
  else
    waiting = call('RPUSH', key('inbox', id), r.id)
    call('HSET', key('conversation', id), 'entry:' .. r.id, r.data)
  end
  if waiting == 0 or isLocked(id) then return quote({ status = status }) end
  return '{"status":"' .. status .. '","lease":' .. takeLock(id, r.fresh) .. '}'
end

function methods.claim()
  local leases = {}
  for _, source in ipairs({ { locks, clock }, { wakeUps, r.now } }) do
    for _, id in ipairs(call('ZRANGEBYSCORE', source[1], '-inf', source[2], 'LIMIT', 0, r.limit - #leases)) do
      table.insert(leases, takeLock(id, r.fresh .. '-' .. #leases))
    end
  end
  return array(leases)
end

function methods.commit()
  local id = r.conversation
  local conversation = key('conversation', id)
  if call('HGET', conversation, 'token') ~= r.token then return '{"status":"lost"}' end
  if r.state ~= nil and r.state ~= cjson.null then checkText(r.state) end
  if r.outbox ~= nil then checkText(r.outbox) end
  assert(r.inboxFrom % 1 == 0, 'inboxFrom is not a whole number')
  for _, list in ipairs({ r.joined, r.left, r.consumed }) do
    for _, item in ipairs(list) do checkText(item) end
  end
  for _, value in ipairs(r.values) do
    checkText(value.data)
    if call('HGET', key('values', value.user), 'revision:' .. value.name) ~= (value.revision or false) then
      return '{"status":"conflict"}'
    end
  end

  -- Out of memory, Redis refuses only a script's first write, and only one that can grow. This is one.
  call('ZADD', locks, expiry, id)
  for _, value in ipairs(r.values) do
    call('HSET', key('values', value.user), 'data:' .. value.name, value.data, 'revision:' .. value.name, r.fresh)
  end
  if r.state == cjson.null then
    call('HDEL', conversation, 'state', 'outbox')
    dropMembers(id)
  else
    if r.state then call('HSET', conversation, 'state', r.state) end
    if r.outbox then call('HSET', conversation, 'outbox', r.outbox) end
  end
  for _, user in ipairs(r.left) do
    call('SREM', key('members', id), user)
    call('SREM', key('joined', user), id)
  end
  for _, user in ipairs(r.joined) do
    call('SADD', key('members', id), user)
    call('SADD', key('joined', user), id)
  end
  for _, entry in ipairs(r.consumed) do consume(id, entry) end

  local waiting = call('LLEN', key('inbox', id))
  local released = r.release ~= nil and (r.release.force == true or waiting == 0)
  if released then
    call('ZREM', locks, id)
    call('HDEL', conversation, 'token')
    if waiting == 0 and call('HEXISTS', conversation, 'state') == 0 then
      dropMembers(id)
      call('DEL', conversation, key('consumed', id))
    elseif type(r.release.wakeAt) == 'number' then
      call('ZADD', wakeUps, r.release.wakeAt, id)
    end
  end
  local inbox = waiting > r.inboxFrom and inboxOf(id, r.inboxFrom) or '[]'
  return '{"status":"committed","released":' .. tostring(released) .. ',"inbox":' .. inbox .. '}'
end

function methods.read() return '{' .. contents(r.conversation) .. '}' end

function methods.readValue()
  local value = call('HMGET', key('values', r.user), 'data:' .. r.name, 'revision:' .. r.name)
  return value[1] and quote({ data = value[1], revision = value[2] })
end

function methods.conversationsOf()
  local ids = call('SMEMBERS', key('joined', r.user))
  for i, id in ipairs(ids) do ids[i] = quote(id) end
  return array(ids)
end

function methods.eraseUser()
  call('DEL', key('values', r.user))
  if r.keepJoined then return end
  for _, id in ipairs(call('SMEMBERS', key('joined', r.user))) do call('SREM', key('members', id), r.user) end
  call('DEL', key('joined', r.user))
end

-- Changes nothing, but is refused by a replica and by a server that is out of memory or cannot save.
function methods.ping() call('SETNX', prefix .. 'layout', version) end

local function run(json)
  r = cjson.decode(json)
  expiry = r.lockMs and clock + r.lockMs
  return methods[r.method]()
end

local layout = call('GET', prefix .. 'layout')
-- The keys of layout 1 are valid as they are. The new number keeps out processes that would ignore an outbox.
if layout == '1' and cjson.decode(ARGV[4]).opening then
  local answer = redis.pcall('SET', prefix .. 'layout', version)
  if answer.err then return redis.error_reply('ERR it has layout version 1, and could not be upgraded: ' .. answer.err) end
  layout = version
end
local reply = string.format('{"clock":%.3f,"layout":%s', clock, quote(layout or version))
if layout and layout ~= version then return reply .. '}' end
if clock > deadline then return reply .. ',"late":true}' end
if not layout then call('SET', prefix .. 'layout', version) end

local outcomes = {}
for i = 4, #ARGV do
  local ok, value = pcall(run, ARGV[i])
  if ok then
    outcomes[i - 3] = value and '{"value":' .. value .. '}' or '{}'
  else
    outcomes[i - 3] = quote({ error = type(value) == 'table' and value.err or tostring(value) })
  end
end
return reply .. ',"outcomes":' .. array(outcomes) .. '}'
`;
