// The stop flag, and the signals and timer that set it.
#include "support/stop.h"

#include <math.h>
#include <signal.h>
#include <stddef.h>
#include <sys/time.h>
#include <time.h>

// Code that ignores this many Ctrl-Cs in a row is beyond the listener's reach: the process ends.
enum { FATAL_INTERRUPTS = 3 };

// A process that was asked to end is reminded at this interval, in seconds. The first reminder gets
// past code that caught the interrupt, and the second kills. None counts while interrupts are held.
enum { REMINDER_INTERVAL = 2, FATAL_REMINDERS = 2 };

static volatile sig_atomic_t reason = STOP_NONE;
static volatile sig_atomic_t interrupts, watchers, held, waiting;
static volatile sig_atomic_t ending_signal, reminders;
static StopListener *volatile current_listener;
static volatile double current_deadline = INFINITY;
static struct sigaction outer_interrupt, outer_alarm;
static timer_t reminder_timer;
static bool has_reminder_timer;

static void die_of(int number) {
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

static void interrupt(void) {
    waiting = held || watchers == 0;
    if (waiting) return;
    bool repeated = reason != STOP_NONE || reminders > 0;
    reason = STOP_INTERRUPT;
    current_listener(repeated);
}

static void on_ctrl_c(int number) {
    if (++interrupts >= FATAL_INTERRUPTS) die_of(number);
    interrupt();
}

static void on_alarm(int number) {
    (void)number;
    // An alarm may be delivered after its deadline has been withdrawn.
    if (clock_seconds() + 1e-3 < current_deadline) return;
    bool repeated = reason != STOP_NONE;
    if (!repeated) reason = STOP_DEADLINE;
    current_listener(repeated);
}

// Only the first counts: a process often gets one for itself and another for its group.
static void on_ending(int number) {
    if (ending_signal) return;
    ending_signal = number;
    const struct itimerspec regularly = {{REMINDER_INTERVAL, 0}, {REMINDER_INTERVAL, 0}};
    if (has_reminder_timer) timer_settime(reminder_timer, 0, &regularly, NULL);
    interrupt();
}

static void on_reminder(int number) {
    (void)number;
    if (held || !ending_signal) return;
    if (++reminders >= FATAL_REMINDERS) die_of(ending_signal);
    interrupt();
}

// The signal that stops this process may have killed the reader of its messages.
static void on_closed_pipe(int number) {
    if (!held && !ending_signal && reason != STOP_INTERRUPT) die_of(number);
}

// Unlike SIG_IGN, this is not passed on to the programs that the process starts.
static void do_nothing(int number) {
    (void)number;
}

// Without SA_RESTART among the flags, the signal also ends a script's wait for input.
static void handle(int number, void (*handler)(int), int flags, struct sigaction *outer) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = flags};
    sigfillset(&action.sa_mask);
    sigaction(number, &action, outer);
}

static void handle_unless_ignored(int number, void (*handler)(int), int flags) {
    struct sigaction current;
    sigaction(number, NULL, &current);
    if (current.sa_handler != SIG_IGN) handle(number, handler, flags, NULL);
}

void stop_watch(StopListener *listener) {
    current_listener = listener;
    if (watchers++ > 0) return;
    handle(SIGINT, on_ctrl_c, 0, &outer_interrupt);
    handle(SIGALRM, on_alarm, SA_RESTART, &outer_alarm);
}

void stop_unwatch(void) {
    if (--watchers > 0) return;
    sigaction(SIGINT, &outer_interrupt, NULL);
    sigaction(SIGALRM, &outer_alarm, NULL);
    stop_clear();
    waiting = stop_is_ending();
}

void stop_watch_endings(void) {
    struct sigevent event = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGRTMIN};
    if (!has_reminder_timer) {
        has_reminder_timer = timer_create(CLOCK_MONOTONIC, &event, &reminder_timer) == 0;
    }
    handle(SIGRTMIN, on_reminder, 0, NULL);
    handle_unless_ignored(SIGTERM, on_ending, 0);
    handle_unless_ignored(SIGHUP, on_ending, 0);
    handle_unless_ignored(SIGPIPE, on_closed_pipe, SA_RESTART);
}

bool stop_is_ending(void) {
    return ending_signal != 0;
}

void stop_leave_to_parent(void) {
    (void)signal(SIGINT, SIG_IGN);
    handle_unless_ignored(SIGTERM, do_nothing, SA_RESTART);
    handle_unless_ignored(SIGHUP, do_nothing, SA_RESTART);
    ending_signal = reminders = waiting = 0;
    stop_clear();
}

bool stop_hold(bool is_held) {
    bool was_held = held;
    held = is_held;
    if (is_held && reason == STOP_INTERRUPT) {
        reason = STOP_NONE;
        waiting = true;
    }
    if (!is_held && (waiting || reminders > 0)) interrupt();
    return was_held;
}

bool stop_take_waiting(void) {
    if (!waiting) return false;
    waiting = false;
    return true;
}

double stop_set_deadline(double deadline) {
    const double soonest = 2e-6; // a timer of zero would be switched off
    const double latest = 1e8;   // three years, which any time_t holds
    struct itimerval timer = {{0, 0}, {0, 0}};
    if (isfinite(deadline)) {
        double wait = fmin(fmax(deadline - clock_seconds(), soonest), latest);
        timer.it_value.tv_sec = (time_t)wait;
        timer.it_value.tv_usec = (suseconds_t)((wait - floor(wait)) * 1e6);
        timer.it_interval.tv_usec = 20000; // ask again, in case a script catches the first request
    }
    double replaced = current_deadline;
    current_deadline = deadline;
    setitimer(ITIMER_REAL, &timer, NULL);
    return replaced;
}

double stop_deadline(void) {
    return current_deadline;
}

StopReason stop_reason(void) {
    return (StopReason)reason;
}

void stop_clear(void) {
    reason = STOP_NONE;
    interrupts = 0;
}

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
