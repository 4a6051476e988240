import { FORGET_EVERY, REMEMBERED_IDS } from '../limits.js';

// The store's methods in PL/pgSQL. Each takes its call as `r`, and decides on `lost` or `conflict` before it
// writes. None reads a state that it does not return, since that would fetch and unpack it.

const HELPERS = `
  CREATE OR REPLACE FUNCTION clock_ms() RETURNS float8 LANGUAGE sql AS $$
    SELECT date_part('epoch', clock_timestamp()) * 1000 $$;

  CREATE OR REPLACE FUNCTION inbox_of(chat text, waiting integer, skipped integer)
  RETURNS jsonb LANGUAGE plpgsql STABLE AS $$ BEGIN
    IF waiting <= skipped THEN RETURN '[]'; END IF;
    RETURN (SELECT jsonb_agg(jsonb_build_object('id', id, 'data', data) ORDER BY place)
      FROM (SELECT * FROM inbox WHERE conversation = chat ORDER BY place OFFSET skipped) rest);
  END $$;

  CREATE OR REPLACE FUNCTION take_lock(
    chat text, old_token text, new_token text, lock_ms float8, entries integer, known_inbox jsonb DEFAULT NULL
  ) RETURNS jsonb LANGUAGE plpgsql AS $$ DECLARE its_state text; its_outbox text; BEGIN
    UPDATE conversations SET token = new_token, due = clock_ms() + lock_ms, waiting = entries WHERE id = chat
    RETURNING state, outbox INTO its_state, its_outbox;
    RETURN jsonb_build_object('conversation', chat, 'token', new_token, 'recovered', old_token IS NOT NULL,
      'state', its_state, 'outbox', its_outbox, 'inbox', coalesce(known_inbox, inbox_of(chat, entries, 0)));
  END $$;

  CREATE OR REPLACE FUNCTION drop_members(chat text) RETURNS void LANGUAGE plpgsql AS $$ BEGIN
    PERFORM FROM members WHERE conversation = chat ORDER BY user_id FOR UPDATE;
    DELETE FROM members WHERE conversation = chat;
  END $$;`;

const ACCEPT = `
  CREATE OR REPLACE FUNCTION accept_entry(r jsonb) RETURNS jsonb LANGUAGE plpgsql AS $$
  DECLARE
    chat text := r->>'conversation'; entry text := r->>'id'; most integer := r->'maxWaiting';
    c record; status text := 'accepted'; known_inbox jsonb;
  BEGIN
    LOOP
      SELECT token, due, waiting, consumed INTO c FROM conversations WHERE id = chat FOR UPDATE;
      EXIT WHEN FOUND;
      IF most = 0 THEN RETURN '{"status": "full"}'; END IF;
      INSERT INTO conversations (id) VALUES (chat) ON CONFLICT DO NOTHING RETURNING token, due, waiting, consumed INTO c;
      EXIT WHEN FOUND;
    END LOOP;

    IF EXISTS (SELECT FROM consumed_ids WHERE conversation = chat AND id = entry)
      OR c.waiting > 0 AND EXISTS (SELECT FROM inbox WHERE conversation = chat AND id = entry) THEN status := 'duplicate';
    ELSIF c.waiting >= most THEN status := 'full';
    ELSE
      INSERT INTO inbox VALUES (chat, entry, c.consumed + c.waiting, r->>'data');
      IF c.waiting = 0 THEN known_inbox := jsonb_build_array(jsonb_build_object('id', entry, 'data', r->>'data')); END IF;
      c.waiting := c.waiting + 1;
    END IF;

    IF c.waiting > 0 AND (c.token IS NULL OR c.due <= clock_ms()) THEN
      RETURN jsonb_build_object('status', status,
        'lease', take_lock(chat, c.token, r->>'fresh', (r->'lockMs')::float8, c.waiting, known_inbox));
    END IF;
    IF status = 'accepted' THEN UPDATE conversations SET waiting = c.waiting WHERE id = chat; END IF;
    RETURN jsonb_build_object('status', status);
  END $$;`;

const CLAIM = `
  CREATE OR REPLACE FUNCTION claim_due(r jsonb) RETURNS jsonb LANGUAGE plpgsql AS $$
  DECLARE
    c record; leases jsonb[] := '{}'; most integer := r->'limit'; lock_ms float8 := r->'lockMs';
    our_now float8 := clock_ms(); their_now float8 := r->'now';
  BEGIN
    FOR c IN SELECT id, token, waiting FROM conversations WHERE token IS NOT NULL AND due <= our_now
      ORDER BY due LIMIT most FOR UPDATE SKIP LOCKED
    LOOP
      leases := leases || take_lock(c.id, c.token, concat(r->>'fresh', '-', cardinality(leases)), lock_ms, c.waiting);
    END LOOP;
    most := most - cardinality(leases);
    FOR c IN SELECT id, token, waiting FROM conversations WHERE token IS NULL AND due <= their_now
      ORDER BY due LIMIT most FOR UPDATE SKIP LOCKED
    LOOP
      leases := leases || take_lock(c.id, c.token, concat(r->>'fresh', '-', cardinality(leases)), lock_ms, c.waiting);
    END LOOP;
    RETURN to_jsonb(leases);
  END $$;`;

const COMMIT = `
  CREATE OR REPLACE FUNCTION commit_change(r jsonb) RETURNS jsonb LANGUAGE plpgsql AS $$
  DECLARE
    chat text := r->>'conversation'; new_state text := r->>'state'; removing boolean := new_state IS NULL AND r ? 'state';
    c record; v jsonb; item text; released boolean;
  BEGIN
    -- With the token in the query, the planner could choose to search the index of all locks.
    SELECT token, waiting, consumed, state IS NULL AS stateless INTO c FROM conversations WHERE id = chat FOR UPDATE;
    IF (c.token = r->>'token') IS NOT TRUE THEN RETURN '{"status": "lost"}'; END IF;

    IF r->'values' <> '[]' THEN
      FOR v IN SELECT jsonb_array_elements(r->'values') LOOP
        SELECT revision INTO item FROM user_values WHERE user_id = v->>'user' AND name = v->>'name';
        IF item IS DISTINCT FROM v->>'revision' THEN RETURN '{"status": "conflict"}'; END IF;
      END LOOP;
      FOR v IN SELECT jsonb_array_elements(r->'values') LOOP
        INSERT INTO user_values VALUES (v->>'user', v->>'name', r->>'fresh', v->>'data')
        ON CONFLICT (user_id, name) DO UPDATE SET revision = excluded.revision, data = excluded.data;
      END LOOP;
    END IF;

    FOR i IN 0 .. jsonb_array_length(r->'consumed') - 1 LOOP
      item := r->'consumed'->>i;
      DELETE FROM inbox WHERE conversation = chat AND id = item;
      CONTINUE WHEN NOT FOUND;
      c.waiting := c.waiting - 1;
      c.consumed := c.consumed + 1;
      INSERT INTO consumed_ids VALUES (chat, item, c.consumed);
      IF c.consumed > ${REMEMBERED_IDS} AND c.consumed % ${FORGET_EVERY} = 0 THEN
        DELETE FROM consumed_ids WHERE conversation = chat AND place <= c.consumed - ${REMEMBERED_IDS};
      END IF;
    END LOOP;

    released := r ? 'release' AND (c.waiting = 0 OR r->'release' @> '{"force": true}');
    IF released AND c.waiting = 0 AND (removing OR c.stateless AND new_state IS NULL) THEN
      PERFORM drop_members(chat);
      DELETE FROM consumed_ids WHERE conversation = chat;
      DELETE FROM conversations WHERE id = chat;
    ELSE
      IF removing THEN PERFORM drop_members(chat);
      ELSIF r->'left' <> '[]' THEN
        DELETE FROM members WHERE conversation = chat AND user_id IN (SELECT jsonb_array_elements_text(r->'left'));
      END IF;
      IF r->'joined' <> '[]' THEN
        INSERT INTO members SELECT chat, jsonb_array_elements_text(r->'joined') ON CONFLICT DO NOTHING;
      END IF;
      UPDATE conversations SET waiting = c.waiting, consumed = c.consumed,
        state = CASE WHEN NOT removing THEN coalesce(new_state, state) END,
        outbox = CASE WHEN NOT removing THEN coalesce(r->>'outbox', outbox) END,
        token = CASE WHEN NOT released THEN token END,
        due = CASE WHEN released THEN (r->'release'->>'wakeAt')::float8 ELSE clock_ms() + (r->'lockMs')::float8 END
      WHERE id = chat;
    END IF;
    RETURN jsonb_build_object('status', 'committed', 'released', released,
      'inbox', inbox_of(chat, c.waiting, (r->'inboxFrom')::integer));
  END $$;`;

const RUN_CALL = `
  CREATE OR REPLACE FUNCTION run_call(r jsonb) RETURNS jsonb LANGUAGE plpgsql AS $$ DECLARE answer jsonb; BEGIN
    CASE r->>'method'
      WHEN 'commit' THEN RETURN commit_change(r);
      WHEN 'accept' THEN RETURN accept_entry(r);
      WHEN 'claim' THEN RETURN claim_due(r);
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
    RETURN answer;
  END $$;`;

export const OPERATIONS = [HELPERS, ACCEPT, CLAIM, COMMIT, RUN_CALL].join('\n');
