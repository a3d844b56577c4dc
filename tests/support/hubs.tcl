# A sample in which each arc touches one of a few hubs, so the crown rule has much to remove.
proc hubSample {n hubs} {
    set arcs {}
    foreach v [range $n] {
        foreach _ [range [randomBelow 3]] {
            lappend arcs [randomBelow $hubs] $v
        }
        foreach _ [range [randomBelow 3]] {
            lappend arcs $v [randomBelow $hubs]
        }
    }
    list $n $arcs
}
