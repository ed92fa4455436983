using NoiseValidation.Formats.Cells;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Monitors;

/// <summary>
/// In one station's file, most lines differ from the one before only in their seconds and in the level that ends them.
/// All else that was checked of that line then holds for them too, so only those two are read.
/// </summary>
internal sealed class SameMinuteLines(ReadLog log, TimeColumn time, NumberColumn level) : ILineShortcut
{
    private const int Digits = 2;

    /// <summary>The line that was read in full, up to its level.</summary>
    private char[] head = [];
    private int secondsAt;
    private double minuteStart;
    private StampedLevel model;

    /// <summary>Where the levels go. Until that is known, every line is read in full.</summary>
    public WholeSeconds? Receiver { get; set; }

    /// <summary>Takes a row that has given a level as the model for the lines after it, if it can be one.</summary>
    public void Follow(Row row, in StampedLevel read)
    {
        bool isModel = row.IsVerbatim && level.Index == row.Count - 1 && time.HasSteadyMinute(row);
        row.Shortcut = isModel ? this : null;
        if (!isModel)
        {
            return;
        }

        var beforeLevel = row.Before(level.Index);
        Array.Resize(ref head, beforeLevel.Length);
        beforeLevel.CopyTo(head);
        secondsAt = row.Before(time.Index).Length + LastMinute.SecondsAt;
        minuteStart = read.Time - IsoTime.TwoDigits(head, secondsAt);
        model = read;
    }

    public bool TryTake(ReadOnlySpan<char> line, int number)
    {
        if (Receiver is null || !HasSameHead(line))
        {
            return false;
        }

        int second = IsoTime.TwoDigits(line, secondsAt);
        if (second is < 0 or >= 60 || !level.IsPlainAndInRange(line[head.Length..], out double levelDb))
        {
            return false;
        }

        log.Rows++;
        Receiver.Add(new(model.Station, minuteStart + second, levelDb, model.Source with { Line = number }));
        return true;
    }

    /// <summary>Apart from the seconds.</summary>
    private bool HasSameHead(ReadOnlySpan<char> line) =>
        line.Length > head.Length
        && line[..secondsAt].SequenceEqual(head.AsSpan(0, secondsAt))
        && line[(secondsAt + Digits)..head.Length].SequenceEqual(head.AsSpan(secondsAt + Digits));
}
