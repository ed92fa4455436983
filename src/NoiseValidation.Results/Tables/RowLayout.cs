using System.Collections.Concurrent;
using System.Reflection;

namespace NoiseValidation.Results.Tables;

/// <summary>What a row type declares: where it is stored, what it is exported as, and its columns.</summary>
internal sealed class RowLayout
{
    /// <summary>The column that numbers the rows of a summary table, from 1.</summary>
    public const string RowNo = "row_no";

    private static readonly ConcurrentDictionary<Type, RowLayout> Known = new();

    private RowLayout(Type rowType)
    {
        RowType = rowType;
        string? summary = rowType.GetCustomAttribute<SummaryTableAttribute>()?.Name;
        IsSummary = summary is not null;
        Table = IsSummary ? $"summary_{summary}" : rowType.GetCustomAttribute<StoredInAttribute>()?.Table;
        View = summary ?? "";
    }

    public Type RowType { get; }

    /// <summary>Null if the rows are not stored as such.</summary>
    public string? Table { get; }

    /// <summary>The name under which a summary table is exported; empty for other rows.</summary>
    public string View { get; }

    public bool IsSummary { get; }

    /// <summary>The columns in the order of their declaration, which is that of their metadata tokens.</summary>
    public IReadOnlyList<RowColumn> Columns =>
        field ??= [
            .. RowType
                .GetProperties(BindingFlags.Public | BindingFlags.Instance)
                .Where(property => !property.IsDefined(typeof(NotAColumnAttribute)))
                .OrderBy(property => property.MetadataToken)
                .Select(property => new RowColumn(property)),
        ];

    public static RowLayout Of(Type rowType) => Known.GetOrAdd(rowType, static type => new(type));
}
