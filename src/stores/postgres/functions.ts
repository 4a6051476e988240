import { FORGET_EVERY, REMEMBERED_IDS } from '../limits.js';

// A call is one statement, so a process that stalls or dies can never be left holding a row.
// Locks are always taken in one order, which rules out deadlocks: the conversation's row, then users
// (as advisory locks, since their values may have no row yet), then member rows; each kind sorted.

const HELPERS = `
  CREATE OR REPLACE FUNCTION clock_ms() RETURNS float8 LANGUAGE sql AS $$
    SELECT date_part('epoch', clock_timestamp()) * 1000 $$;

  CREATE OR REPLACE FUNCTION inbox_of(chat text, waiting integer, skipped integer) RETURNS jsonb LANGUAGE plpgsql STABLE AS $$ BEGIN
    IF waiting <= skipped THEN RETURN '[]'; END IF;
    RETURN (SELECT jsonb_agg(jsonb_build_object('id', id, 'data', data) ORDER BY place)
      FROM (SELECT * FROM inbox WHERE conversation = chat ORDER BY place OFFSET skipped) rest);
  END $$;

  CREATE OR REPLACE FUNCTION take_lock(chat text, old_token text, new_token text, lock_ms float8, entries integer)
  RETURNS jsonb LANGUAGE plpgsql AS $$ DECLARE c record; BEGIN
    UPDATE conversations SET token = new_token, due = clock_ms() + lock_ms, waiting = entries WHERE id = chat
    RETURNING state, outbox INTO c;
    RETURN jsonb_build_object('conversation', chat, 'token', new_token, 'recovered', old_token IS NOT NULL,
      'state', c.state, 'outbox', c.outbox, 'inbox', inbox_of(chat, entries, 0));
  END $$;

  CREATE OR REPLACE FUNCTION lock_users(users jsonb) RETURNS void LANGUAGE plpgsql AS $$ DECLARE hash bigint; BEGIN
    FOR hash IN SELECT DISTINCT hashtextextended(u, 'user_values'::regclass::oid::bigint)
      FROM jsonb_array_elements_text(users) u ORDER BY 1
    LOOP PERFORM pg_advisory_xact_lock(hash); END LOOP;
  END $$;

  CREATE OR REPLACE FUNCTION drop_members(chat text) RETURNS void LANGUAGE plpgsql AS $$ BEGIN
    PERFORM FROM members WHERE conversation = chat ORDER BY user_id FOR UPDATE;
    DELETE FROM members WHERE conversation = chat;
  END $$;`;

const ACCEPT = `
  CREATE OR REPLACE FUNCTION accept_entry(r jsonb) RETURNS jsonb LANGUAGE plpgsql AS $$
  DECLARE c conversations; status text := 'accepted'; most integer := r->'maxWaiting';
  BEGIN
    LOOP
      SELECT * INTO c FROM conversations WHERE id = r->>'conversation' FOR UPDATE;
      EXIT WHEN FOUND;
      IF most = 0 THEN RETURN '{"status": "full"}'; END IF;
      INSERT INTO conversations (id) VALUES (r->>'conversation') ON CONFLICT DO NOTHING RETURNING * INTO c;
      EXIT WHEN FOUND;
    END LOOP;

    IF EXISTS (SELECT FROM consumed_ids WHERE conversation = c.id AND id = r->>'id')
      OR EXISTS (SELECT FROM inbox WHERE conversation = c.id AND id = r->>'id') THEN status := 'duplicate';
    ELSIF c.waiting >= most THEN status := 'full';
    ELSE
      INSERT INTO inbox VALUES (c.id, r->>'id', c.consumed + c.waiting, r->>'data');
      c.waiting := c.waiting + 1;
    END IF;

    IF c.waiting > 0 AND (c.token IS NULL OR c.due <= clock_ms()) THEN
      RETURN jsonb_build_object('status', status, 'lease', take_lock(c.id, c.token, r->>'fresh', (r->'lockMs')::float8, c.waiting));
    END IF;
    IF status = 'accepted' THEN UPDATE conversations SET waiting = c.waiting WHERE id = c.id; END IF;
    RETURN jsonb_build_object('status', status);
  END $$;`;

const CLAIM = `
  CREATE OR REPLACE FUNCTION claim_due(r jsonb) RETURNS jsonb LANGUAGE plpgsql AS $$
  DECLARE
    c conversations; leases jsonb[] := '{}'; most integer := r->'limit'; lock_ms float8 := r->'lockMs';
    our_now float8 := clock_ms(); their_now float8 := r->'now';
  BEGIN
    FOR c IN SELECT * FROM conversations WHERE token IS NOT NULL AND due <= our_now
      ORDER BY due LIMIT most FOR UPDATE SKIP LOCKED
    LOOP
      leases := leases || take_lock(c.id, c.token, concat(r->>'fresh', '-', cardinality(leases)), lock_ms, c.waiting);
    END LOOP;
    most := most - cardinality(leases);
    FOR c IN SELECT * FROM conversations WHERE token IS NULL AND due <= their_now
      ORDER BY due LIMIT most FOR UPDATE SKIP LOCKED
    LOOP
      leases := leases || take_lock(c.id, c.token, concat(r->>'fresh', '-', cardinality(leases)), lock_ms, c.waiting);
    END LOOP;
    RETURN to_jsonb(leases);
  END $$;`;

const COMMIT = `
  CREATE OR REPLACE FUNCTION commit_change(r jsonb) RETURNS jsonb LANGUAGE plpgsql AS $$
  DECLARE c conversations; v jsonb; item text; released boolean;
  BEGIN
    SELECT * INTO c FROM conversations WHERE id = r->>'conversation' FOR UPDATE;
    IF c.token IS DISTINCT FROM r->>'token' THEN RETURN '{"status": "lost"}'; END IF;

    IF r->'values' <> '[]' OR r->'joined' <> '[]' OR r->'left' <> '[]' THEN
      PERFORM lock_users(jsonb_path_query_array(r, '$.values[*].user') || (r->'joined') || (r->'left'));
      FOR v IN SELECT jsonb_array_elements(r->'values') LOOP
        SELECT revision INTO item FROM user_values WHERE user_id = v->>'user' AND name = v->>'name';
        IF item IS DISTINCT FROM v->>'revision' THEN RETURN '{"status": "conflict"}'; END IF;
      END LOOP;
      FOR v IN SELECT jsonb_array_elements(r->'values') LOOP
        INSERT INTO user_values VALUES (v->>'user', v->>'name', r->>'fresh', v->>'data')
        ON CONFLICT (user_id, name) DO UPDATE SET revision = excluded.revision, data = excluded.data;
      END LOOP;
    END IF;

    FOR item IN SELECT jsonb_array_elements_text(r->'consumed') LOOP
      DELETE FROM inbox WHERE conversation = c.id AND id = item;
      CONTINUE WHEN NOT FOUND;
      c.waiting := c.waiting - 1;
      c.consumed := c.consumed + 1;
      INSERT INTO consumed_ids VALUES (c.id, item, c.consumed);
      IF c.consumed % ${FORGET_EVERY} = 0 THEN
        DELETE FROM consumed_ids WHERE conversation = c.id AND place <= c.consumed - ${REMEMBERED_IDS};
      END IF;
    END LOOP;

    IF r ? 'state' THEN c.state := r->>'state'; END IF;
    released := r ? 'release' AND (c.waiting = 0 OR r->'release' @> '{"force": true}');
    IF released AND c.waiting = 0 AND c.state IS NULL THEN
      PERFORM drop_members(c.id);
      DELETE FROM consumed_ids WHERE conversation = c.id;
      DELETE FROM conversations WHERE id = c.id;
    ELSE
      IF r->'state' = 'null' THEN PERFORM drop_members(c.id); END IF;
      IF r->'left' <> '[]' THEN
        DELETE FROM members WHERE conversation = c.id AND user_id IN (SELECT jsonb_array_elements_text(r->'left'));
      END IF;
      IF r->'joined' <> '[]' THEN
        INSERT INTO members SELECT c.id, jsonb_array_elements_text(r->'joined') ON CONFLICT DO NOTHING;
      END IF;
      UPDATE conversations SET waiting = c.waiting, consumed = c.consumed,
        state = CASE WHEN r ? 'state' THEN c.state ELSE state END,
        outbox = CASE WHEN r->'state' = 'null' THEN NULL ELSE coalesce(r->>'outbox', outbox) END,
        token = CASE WHEN NOT released THEN token END,
        due = CASE WHEN released THEN (r->'release'->>'wakeAt')::float8 ELSE clock_ms() + (r->'lockMs')::float8 END
      WHERE id = c.id;
    END IF;
    RETURN jsonb_build_object('status', 'committed', 'released', released,
      'inbox', inbox_of(c.id, c.waiting, (r->'inboxFrom')::integer));
  END $$;`;

// The inbox is nearly always empty when it is analyzed, so the planner would scan it, dead rows and all,
// and keep that plan through a backlog. Every query here has an index.
const SERVE = `
  CREATE OR REPLACE FUNCTION serve(r jsonb) RETURNS jsonb LANGUAGE plpgsql
  SET search_path FROM CURRENT SET enable_seqscan = off SET jit = off AS $$
  DECLARE answer jsonb; deadline float8 := r->'deadline'; remaining float8 := deadline - clock_ms(); known integer;
  BEGIN
    SELECT version INTO known FROM layout;
    IF known IS DISTINCT FROM (r->'layout')::integer OR remaining <= 0 THEN
      RETURN jsonb_build_object('clock', clock_ms(), 'layout', known, 'late', remaining <= 0);
    END IF;
    PERFORM set_config('lock_timeout', ceil(least(remaining, 1e9))::integer::text, true);

    CASE r->>'method'
      WHEN 'accept' THEN answer := accept_entry(r);
      WHEN 'claim' THEN answer := claim_due(r);
      WHEN 'commit' THEN answer := commit_change(r);
      WHEN 'read' THEN
        SELECT jsonb_build_object('state', state, 'outbox', outbox, 'inbox', inbox_of(id, waiting, 0)) INTO answer
        FROM conversations WHERE id = r->>'conversation';
        answer := coalesce(answer, '{"inbox": []}');
      WHEN 'readValue' THEN
        SELECT jsonb_build_object('data', data, 'revision', revision) INTO answer
        FROM user_values WHERE user_id = r->>'user' AND name = r->>'name';
      WHEN 'conversationsOf' THEN
        SELECT coalesce(jsonb_agg(conversation), '[]') INTO answer FROM members WHERE user_id = r->>'user';
      WHEN 'eraseUser' THEN
        PERFORM lock_users(jsonb_build_array(r->'user'));
        IF r->'keepJoined' = 'false' THEN
          PERFORM FROM members WHERE user_id = r->>'user' ORDER BY conversation FOR UPDATE;
          DELETE FROM members WHERE user_id = r->>'user';
        END IF;
        DELETE FROM user_values WHERE user_id = r->>'user';
      WHEN 'ping' THEN
        -- Writes nothing, but is refused by a replica and to a role that may not write.
        UPDATE conversations SET token = NULL WHERE false;
    END CASE;

    IF clock_ms() > deadline THEN RAISE 'the call ran out of time, and was rolled back.'; END IF;
    RETURN jsonb_strip_nulls(jsonb_build_object('clock', clock_ms(), 'layout', known, 'value', answer));
  END $$;`;

/** Databases keep the functions they were created with, so a change here is a change of layout. */
export const FUNCTIONS = [HELPERS, ACCEPT, CLAIM, COMMIT, SERVE].join('\n');
