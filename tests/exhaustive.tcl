# Solves every digraph on N nodes by each exact method and compares with brute force: the forest
# with a free root, the forest from one node, and the path cover. Six nodes make 1,540,944 digraphs.
#
#     tclsh exhaustive.tcl ?N? ?METHOD ...?
set methods [lassign $argv order]
set argv {}
source [file join [file dirname [info script]] support common.tcl]
source [file join [file dirname [info script]] support optima.tcl]

if {$order eq ""} {
    set order 6
}
if {$methods eq ""} {
    set methods {fpt dp ilp auto}
}
if {![testConstraint nauty]} {
    puts stderr "geng and directg are missing: install nauty"
    exit 2
}

seedRandom 6
set digraphs [open |[list [nautyProgram geng] -q $order | [nautyProgram directg] -q -T]]
set count 0
set failed 0
while {[gets $digraphs line] >= 0} {
    set failure [failuresOver [list [list $order [lrange $line 2 end]]] {
        set root [randomBelow $n]
        expectOptima $g $root [oracleOptima $n $arcs $root] $methods {{}}
    }]
    if {$failure ne ""} {
        puts $failure
        incr failed
    }
    if {[incr count] % 100000 == 0} {
        puts "$count digraphs"
    }
}
close $digraphs
puts "[expr {$count - $failed}] passed, $failed failed"
exit [expr {$failed > 0 || $count == 0}]
