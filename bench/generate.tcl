# generate.tcl FILE KIND ?OPTION VALUE ...? writes a graph of minlob's generators.
package require minlob
set arguments [lassign $argv path]
[minlob::graph generate {*}$arguments] write $path -format edgelist
