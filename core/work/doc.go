// Package work is a problem without periods as the methods see it, and the timing that they share.
//
// An Instance holds the operations that netting has left, each with its modes and precedences. Machines, tools and people
// all become slots, each of which serves one operation at a time, and their opening hours become clocks.
//
// A Schedule is built by adding one assignment after another, each as early as it can go: the serial schedule generation
// scheme, without insertion into gaps. A method only has to choose the sequence and the modes. There are two timings.
// The simple one (schedule.go) keeps just each operation's end. The detailed one (timing.go, schedule_detailed.go) is for
// lags, transfers, batches and crews; features.go decides which an instance needs.
//
// Preferences (preference.go) say where each operation should go, usually where an earlier plan had it. SchedulePreferences
// (placement.go) turns them into a schedule that keeps the pins, and Repaired (repair.go) uses that to bring a plan up to date.
package work
