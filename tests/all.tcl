# Runs every test file. Takes tcltest's options, such as -file solve.test.
package require tcltest 2.5

tcltest::configure -testdir [file dirname [file normalize [info script]]] {*}$argv
set totals {Passed 0 Failed 0}

# runAllTests resets its counts before it returns.
proc tcltest::cleanupTestsHook {} {
    variable numTests
    foreach key {Passed Failed} {
        dict set ::totals $key $numTests($key)
    }
}

set broken [tcltest::runAllTests]
dict with totals {}
if {$Failed == 0 && ($broken || $Passed == 0)} {
    set Failed 1
}
puts "$Passed passed, $Failed failed"
exit [expr {$Failed > 0}]
