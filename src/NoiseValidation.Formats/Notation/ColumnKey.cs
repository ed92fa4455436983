namespace NoiseValidation.Formats.Notation;

/// <summary>A key under <c>columns</c>: the name of one of our columns, perhaps ending in another unit.</summary>
/// <param name="Unit">Null where the key is the column's own name.</param>
internal sealed record ColumnKey(string Column, Unit? Unit)
{
    /// <returns>Null if the key is for none of <paramref name="ours"/>.</returns>
    public static ColumnKey? Of(string key, IReadOnlyCollection<string> ours) =>
        ours.Contains(key)
            ? new(key, Unit: null)
            : ours.Select(column => As(column, key)).FirstOrDefault(found => found is not null);

    /// <summary>The key for a column in another unit, as wind_kmh is for wind_mps.</summary>
    public static string For(string column, Unit unit) => $"{Prefix(column)}{unit.Suffix}";

    /// <returns>Null unless the key is the column's name with a unit of its quantity.</returns>
    public static ColumnKey? As(string column, string key)
    {
        if (Unit.OfColumn(column) is not { } ours || !key.StartsWith(Prefix(column), StringComparison.Ordinal))
        {
            return null;
        }

        string ending = key[Prefix(column).Length..].Replace('_', ' ');
        return Unit.Of(ours.Quantity, ending) is { } unit ? new(column, unit) : null;
    }

    private static string Prefix(string column) => column[..(column.LastIndexOf('_') + 1)];
}
