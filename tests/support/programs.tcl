# For tests that run programs. Each such test file works in an empty folder of its own.

set minlob [file join $buildDir minlob]
set town [file join $sourceDir examples town.txt]
set startDir [pwd]
set workDir [makeDirectory work-[pid]]
cd $workDir

foreach program {python3 parallel dot xmllint sqlite3 glpsol expect gzip} {
    testConstraint $program [expr {[auto_execok $program] ne ""}]
}

proc leaveWorkDir {} {
    cd $::startDir
    removeDirectory [file tail $::workDir]
}

proc writeFile {name text} {
    file mkdir [file dirname $name]
    set channel [open $name w]
    chan configure $channel -encoding utf-8 -translation lf
    puts -nonewline $channel $text
    close $channel
    return $name
}

proc readFile {name} {
    set channel [open $name]
    chan configure $channel -encoding utf-8 -translation lf
    try {
        read $channel
    } finally {
        close $channel
    }
}

# Returns the exit status, the standard output and the standard error of a pipeline.
proc outcome {args} {
    set status 0
    try {
        exec {*}$args >stdout.txt 2>stderr.txt
    } trap CHILDSTATUS {- details} {
        set status [lindex [dict get $details -errorcode] end]
    }
    list $status {*}[lmap name {stdout.txt stderr.txt} {string trimright [readFile $name] \n}]
}

# The standard output of a pipeline that must succeed.
proc outputOf {args} {
    lassign [outcome {*}$args] status output errors
    if {$status != 0} {
        error "exit status $status from $args: $output $errors"
    }
    return $output
}

proc cli {args} {
    outputOf $::minlob {*}$args
}

proc cliResult {args} {
    minlob::internal::readjson [cli {*}$args --json]
}

# The value of a variable in the Makefile of the build.
proc configured {name} {
    lindex [regexp -inline -line "^$name = (.*)" [readFile [file join $::buildDir Makefile]]] 1
}
