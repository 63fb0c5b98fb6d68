namespace Tonic.Fluent.Binding.Text;

/// <summary>The order in which a date that is all numbers has its parts.</summary>
internal enum DateOrder
{
    DayFirst,
    MonthFirst,
    YearFirst,
}
