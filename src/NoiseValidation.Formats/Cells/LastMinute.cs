using NoiseValidation.Formats.Notation;

namespace NoiseValidation.Formats.Cells;

/// <summary>
/// Remembers an ISO time that has been read in full. In a file of levels, the next 59 differ from it only in their
/// seconds.
/// </summary>
internal sealed class LastMinute
{
    public const int SecondsAt = IsoTime.WholeSecondsLength - 2;

    /// <summary>Whole seconds, with or without a Z.</summary>
    private readonly char[] written = new char[IsoTime.WholeSecondsLength + 1];

    private int length = -1;
    private double start;

    /// <param name="time">
    /// What the cell means. Every other second of its minute must have the same offset from UTC.
    /// </param>
    public void Remember(ReadOnlySpan<char> cell, double time)
    {
        if (cell.Length <= written.Length && IsoTime.Parse(cell) is not null)
        {
            cell.CopyTo(written);
            length = cell.Length;
            start = time - IsoTime.TwoDigits(cell, SecondsAt);
        }
    }

    public bool TryRead(ReadOnlySpan<char> cell, out double time)
    {
        time = 0;
        bool isSameMinute =
            cell.Length == length
            && cell[..SecondsAt].SequenceEqual(written.AsSpan(0, SecondsAt))
            && (length == IsoTime.WholeSecondsLength || cell[^1] == written[^1]);
        if (!isSameMinute)
        {
            return false;
        }

        int second = IsoTime.TwoDigits(cell, SecondsAt);
        time = start + second;
        return second is >= 0 and < 60;
    }
}
