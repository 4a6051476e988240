import { OPERATIONS } from './operations.js';

// A group of calls is one statement, so a process that stalls or dies can never be left holding a row.
// Locks are always taken in one order, which rules out deadlocks: first the users whom the group writes to (as
// advisory locks, since their values may have no row yet), then each conversation's row and its member rows;
// each kind sorted. `eraseUser` comes alone and so keeps that order, and `claim` comes alone and never waits.
// A group gives up on a lock early, so that its calls can be sent one by one; a single call waits to its deadline.

const GROUP_WAITS_MS = 100;

const LOCK_USERS = `
  CREATE OR REPLACE FUNCTION lock_users(users jsonb) RETURNS void LANGUAGE plpgsql AS $$ DECLARE hash bigint; BEGIN
    IF users = '[]' THEN RETURN; END IF;
    FOR hash IN SELECT DISTINCT hashtextextended(u, 'user_values'::regclass::oid::bigint)
      FROM jsonb_array_elements_text(users) u ORDER BY 1
    LOOP PERFORM pg_advisory_xact_lock(hash); END LOOP;
  END $$;`;

// The inbox is nearly always empty when it is analyzed, so the planner would scan it, dead rows and all,
// and keep that plan through a backlog. Every query here has an index.
const SERVE = `
  CREATE OR REPLACE FUNCTION serve(r jsonb) RETURNS jsonb LANGUAGE plpgsql
  SET search_path FROM CURRENT SET enable_seqscan = off SET jit = off AS $$
  DECLARE
    deadline float8 := r->'deadline'; remaining float8; known integer; calls jsonb := r->'calls';
    one jsonb; place integer; outcomes jsonb[];
  BEGIN
    SELECT version INTO known FROM layout;
    remaining := deadline - clock_ms();
    IF known IS DISTINCT FROM (r->'layout')::integer OR remaining <= 0 THEN
      RETURN jsonb_build_object('clock', clock_ms(), 'layout', known, 'late', remaining <= 0);
    END IF;
    IF jsonb_array_length(calls) > 1 THEN remaining := least(remaining, ${GROUP_WAITS_MS}); END IF;
    PERFORM set_config('lock_timeout', ceil(least(remaining, 1e9))::integer::text, true);

    PERFORM lock_users(jsonb_path_query_array(calls, '$[*].values[*].user')
      || jsonb_path_query_array(calls, '$[*].joined[*]') || jsonb_path_query_array(calls, '$[*].left[*]'));
    outcomes := array_fill(NULL::jsonb, ARRAY[jsonb_array_length(calls)]);
    FOR one, place IN SELECT value, ordinality FROM jsonb_array_elements(calls) WITH ORDINALITY
      ORDER BY (value->>'conversation') COLLATE "C", ordinality
    LOOP outcomes[place] := jsonb_build_object('value', run_call(one)); END LOOP;

    IF clock_ms() > deadline THEN RAISE 'the call ran out of time, and was rolled back.'; END IF;
    RETURN jsonb_strip_nulls(jsonb_build_object('clock', clock_ms(), 'layout', known, 'outcomes', outcomes));
  END $$;`;

/** Databases keep the functions they were created with, so a change to any of them is a change of layout. */
export const FUNCTIONS = [OPERATIONS, LOCK_USERS, SERVE].join('\n');
