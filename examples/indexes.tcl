# The fewest database indexes that serve a list of queries, each given by the columns it filters on.
package require minlob

set queries {
    {customer}
    {status}
    {customer status}
    {status customer day}
    {customer status region}
    {region day}
    {day}
}

set result [minlob::indexes $queries -table orders]
puts "[dict get $result count] indexes ([minlob::verify $queries $result])"
foreach statement [dict get $result statements] {
    puts "  $statement"
}
puts "No index can serve two of these:"
foreach columns [dict get $result antichain] {
    puts "  [join $columns {, }]"
}
