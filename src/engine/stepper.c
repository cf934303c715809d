/* Every move starts on the plain stepper, so short moves and frequent traps never pay for a change
 * of stepper. The fast one then takes over, and is judged from time to time on the work it did.
 * If plain steps would have cost less it rests, for twice as long after each failure in a row. */
#include "src/engine/stepper.h"

#include "src/engine/fast.h"
#include "src/engine/plain.h"

enum {
    REST_TO_PROBATION = 16, /* so that failed tries waste a few hundredths of the time */
    MOST_DOUBLINGS = 4,
};

/* A longer try lets more memos build up, so the probation doubles along with the rest. */
static uint64_t probation(const Payoff *payoff)
{
    return payoff->probation << MIN(payoff->failures, MOST_DOUBLINGS);
}

static void rest(Engine *engine)
{
    engine->payoff.rest = probation(&engine->payoff) * REST_TO_PROBATION;
    engine->payoff.failures++;
    engine->statistics.fallbacks++;
}

static void judge(Engine *engine, uint64_t steps, uint64_t work)
{
    Payoff *payoff = &engine->payoff;
    payoff->steps += MIN(steps, UINT32_MAX);
    payoff->work += work;
    if (payoff->work < probation(payoff))
        return;
    if (payoff->steps < payoff->work)
        rest(engine);
    else
        payoff->failures = 0;
    payoff->steps = payoff->work = 0;
}

static void run_fast(Configuration *configuration, uint64_t steps, const Traps *traps, Pace *pace)
{
    Engine *engine = configuration->engine;
    const uint64_t step = configuration->moment.step, work = pace->work;
    if (fast_run(configuration, steps, traps, pace))
        judge(engine, configuration->moment.step - step, pace->work - work);
    else if (!pace->stopped)
        rest(engine); /* the plain stepper needs less memory, and may yet get further */
    engine->statistics.fast_steps += configuration->moment.step - step;
}

static bool run_plain(Configuration *configuration, uint64_t steps, const Traps *traps, Pace *pace)
{
    Payoff *payoff = &configuration->engine->payoff;
    const uint64_t step = configuration->moment.step;
    if (configuration->engine->tape_count == 1)
        steps = MIN(steps, MAX(payoff->warm_up, payoff->rest));
    const bool fitted = plain_run(configuration, steps, traps, pace);
    payoff->rest -= MIN(payoff->rest, configuration->moment.step - step);
    return fitted;
}

static bool is_trapped(const Configuration *configuration, const Traps *traps)
{
    Engine *engine = configuration->engine;
    Rule *rule = configuration_rule(configuration, engine->tape_count);
    for (uint32_t t = 0; traps->search->cell_count > 0 && t < engine->tape_count; t++)
        if (rule->effects[t].write != rule->effects[t].read &&
            traps_watch(traps->search, t, configuration->moment.heads[t].cell))
            return true;
    return !traps_admit(traps, &engine->rules, rule);
}

bool stepper_advance(Configuration *configuration, uint64_t steps, const Traps *traps, Pace *pace)
{
    Engine *engine = configuration->engine;
    if (is_trapped(configuration, traps)) {
        configuration->calm = 0;
        pace_spend(pace, 8 * engine->tape_count + rules_take_work(&engine->rules));
        return plain_step(configuration, engine->tape_count, pace);
    }
    const uint64_t step = configuration->moment.step;
    const Payoff *payoff = &engine->payoff;
    if (engine->tape_count == 1 && payoff->rest == 0 &&
        MIN(configuration->calm, steps) >= payoff->warm_up)
        run_fast(configuration, steps, traps, pace);
    const bool fitted = configuration->moment.step > step ||
                        (!pace->stopped && run_plain(configuration, steps, traps, pace));
    configuration->calm += configuration->moment.step - step;
    return fitted;
}
