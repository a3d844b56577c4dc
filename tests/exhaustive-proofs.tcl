# Asks every problem with -certify on every digraph of N nodes, and has verify confirm the answers.
# Five nodes make 9,608 digraphs.
#
#     tclsh exhaustive-proofs.tcl ?N?
set order [lindex [concat $argv 5] 0]
set argv {}
source [file join [file dirname [info script]] support proofs.tcl]

if {![testConstraint nauty]} {
    puts stderr "geng and directg are missing: install nauty"
    exit 2
}
seedRandom 5
set samples [allSamples $order]
set failures [failuresOver $samples {certifyEverything certified $g}]
puts [expr {$failures eq "" ? "[llength $samples] passed, 0 failed" : $failures}]
exit [expr {$failures ne ""}]
