namespace NoiseValidation.Results.Tables;

/// <summary>Names the table that holds this row type. Its properties are the columns, in snake case.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class StoredInAttribute(string table) : Attribute
{
    public string Table => table;
}

/// <summary>
/// Rows that describe the whole period, and that each run replaces. They are stored in summary_NAME and exported as
/// NAME, with a column row_no that keeps their order.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class SummaryTableAttribute(string name) : Attribute
{
    public string Name => name;
}

/// <summary>How many decimals a number is exported with, where its name does not end in a unit that says.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class DecimalsAttribute(int count) : Attribute
{
    public int Count => count;
}

/// <summary>The text that stands for a null in this column.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NullAsAttribute(string text) : Attribute
{
    public string Text => text;
}

/// <summary>The property is for the code alone.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NotAColumnAttribute : Attribute;
