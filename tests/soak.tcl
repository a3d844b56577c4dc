# Runs the model-based tester for a long time, and prints each failure, shrunk.
#
#     tclsh soak.tcl ?SECONDS? ?FIRST_SEED? ?KIND ...?
set kinds [lassign $argv seconds seed]
set argv {}
source [file join [file dirname [info script]] support traces.tcl]

set end [expr {[clock seconds] + ($seconds eq "" ? 1200 : $seconds)}]
if {$seed eq ""} {
    set seed [expr {[clock seconds] % 1000000 * 1000}]
}
if {$kinds eq ""} {
    set kinds {small small small small small large hard}
}
puts "first seed $seed"
set count 0
set failed 0
while {[clock seconds] < $end} {
    set kind [lindex $kinds [expr {$count % [llength $kinds]}]]
    # If the process dies, this file names the trace.
    makeFile "$kind $seed" soak-[pid].txt
    set failure [traces::failure $kind $seed 30]
    if {$failure ne ""} {
        puts $failure
        incr failed
    }
    incr count
    incr seed
}
removeFile soak-[pid].txt
foreach {answer times} [lsort -stride 2 $model::tally] {
    puts [format "%8d %s" $times $answer]
}
puts "[expr {$count - $failed}] passed, $failed failed"
exit [expr {$failed > 0 || $count == 0}]
