namespace NoiseValidation.Domain.Provenance;

/// <summary>Something that was left out or decided on the way, how often, and the first place it happened.</summary>
internal sealed record Notice
{
    public required string Message { get; init; }

    /// <summary>Whether it points to a mistake in the inputs, which the user is then warned of.</summary>
    public bool IsMistake { get; init; }

    public required int Occurrences { get; init; }

    public required string Example { get; init; }
}

/// <summary>
/// Collects a day's notices. A stage also reads around its day, so what falls outside it is left to the neighbours.
/// </summary>
internal sealed class Notices(Period day)
{
    private readonly Dictionary<string, Sighting> seen = [];
    private readonly Lock gate = new();

    public void Add(string message, double time, SourceLine place, int count = 1) =>
        Add(message, isMistake: false, time, place, count);

    public void AddMistake(string message, double time, SourceLine place, int count = 1) =>
        Add($"probable mistake: {message}", isMistake: true, time, place, count);

    public List<Notice> ToList() =>
        [.. seen.Values.Select(first => first.Notice).OrderBy(notice => notice.Message, StringComparer.Ordinal)];

    private void Add(string message, bool isMistake, double time, SourceLine place, int count)
    {
        if (!day.Contains(time))
        {
            return;
        }

        var notice = new Notice
        {
            Message = message,
            IsMistake = isMistake,
            Occurrences = count,
            Example = place.ToString(),
        };
        var sighting = new Sighting(notice, time);
        lock (gate)
        {
            seen[message] = seen.TryGetValue(message, out var before) ? before.Plus(sighting) : sighting;
        }
    }

    /// <param name="Time">Of the notice's example.</param>
    private sealed record Sighting(Notice Notice, double Time)
    {
        /// <summary>The earliest is the example, whichever thread comes first.</summary>
        public Sighting Plus(Sighting other)
        {
            bool isEarlier =
                Time < other.Time
                || (Time == other.Time && string.CompareOrdinal(Notice.Example, other.Notice.Example) <= 0);
            var first = isEarlier ? this : other;
            return first with
            {
                Notice = first.Notice with { Occurrences = Notice.Occurrences + other.Notice.Occurrences },
            };
        }
    }
}
