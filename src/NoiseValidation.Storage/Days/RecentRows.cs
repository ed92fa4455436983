using NoiseValidation.Storage.Databases;

namespace NoiseValidation.Storage.Days;

/// <summary>
/// The rows of the last days that were written or read whole, so that a stage need not read back what the one before it
/// has just stored. They are exactly as the store would give them, so no result depends on what is held.
/// </summary>
internal sealed class RecentRows
{
    /// <summary>So many days are held however large they are. A night adds a day, and redoes the edge of the one before.</summary>
    private const int LeastDays = 2;

    /// <summary>A long run works on this many days at a time: one for each phase, and a neighbour on either side.</summary>
    private const int MostDays = 7;

    /// <summary>More days are held only while they have fewer rows than this together, which is about a hub's day.</summary>
    private const int MostRows = 100_000;

    private readonly Lock gate = new();

    /// <summary>The one that was used last comes last.</summary>
    private readonly OrderedDictionary<DateOnly, Dictionary<Part, Lazy<IReadOnlyList<object>>>> days = [];

    /// <summary>
    /// Gives the rows from memory, or else by <paramref name="read"/>, which runs once however many threads ask.
    /// </summary>
    /// <param name="model">For a table that each model has its own rows in.</param>
    public IEnumerable<TRow> All<TRow>(DateOnly day, Func<List<TRow>> read, string model = "")
        where TRow : class
    {
        var part = new Part(typeof(TRow), model);
        Lazy<IReadOnlyList<object>> rows;
        lock (gate)
        {
            var parts = Use(day);
            rows = parts.GetValueOrDefault(part) ?? new(read);
            parts[part] = rows;
        }

        return rows.Value.Cast<TRow>();
    }

    /// <returns>Null if they are not in memory.</returns>
    public IEnumerable<TRow>? Held<TRow>(DateOnly day) => RowsOf(day, new(typeof(TRow), Model: ""))?.Cast<TRow>();

    /// <summary>The row with a number, if there is one, of a table whose rows are in order of that.</summary>
    /// <returns>Null if they are not in memory.</returns>
    public List<TRow>? Numbered<TRow>(DateOnly day, int number, Func<TRow, int> numberOf, string model = "")
        where TRow : class
    {
        if (RowsOf(day, new(typeof(TRow), model)) is not { } rows)
        {
            return null;
        }

        int low = 0;
        int high = rows.Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (numberOf((TRow)rows[middle]) < number)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low < rows.Count && rows[low] is TRow row && numberOf(row) == number ? [row] : [];
    }

    /// <summary>Takes rows that have just been stored.</summary>
    public void Keep(DateOnly day, RowSet rows, string model = "")
    {
        var asRead = rows.AsRead();
        lock (gate)
        {
            Use(day)[new(rows.RowType, model)] = new(asRead);
        }
    }

    public void Clear()
    {
        lock (gate)
        {
            days.Clear();
        }
    }

    private IReadOnlyList<object>? RowsOf(DateOnly day, Part part)
    {
        Lazy<IReadOnlyList<object>>? rows;
        lock (gate)
        {
            rows = days.GetValueOrDefault(day)?.GetValueOrDefault(part);
        }

        return rows?.Value;
    }

    private Dictionary<Part, Lazy<IReadOnlyList<object>>> Use(DateOnly day)
    {
        days.Remove(day, out var parts);
        parts ??= [];
        days.Add(day, parts);
        while (days.Count > MostDays || (days.Count > LeastDays && RowsHeld() > MostRows))
        {
            days.RemoveAt(0);
        }

        return parts;
    }

    private int RowsHeld() =>
        days.Values.SelectMany(parts => parts.Values).Sum(rows => rows.IsValueCreated ? rows.Value.Count : 0);

    private sealed record Part(Type RowType, string Model);
}
