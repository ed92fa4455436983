using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Formats.Asterix;

/// <summary>A first pass over a recording, to find whether it can be read at all, and which times it has.</summary>
internal sealed class RecordingSurvey
{
    /// <summary>A tracker sends its own and its sensors' status also when there is no traffic.</summary>
    private static readonly int[] StatusCategories = [63, 65];

    private readonly InputFile file;
    private readonly ReadLog captureLog = new(onRejected: _ => { });
    private readonly SortedSet<int> otherCategories = [];
    private int cutBlocks;
    private int fittingBlocks;
    private int unfitBlocks;
    private DataBlock? firstUnfit;

    public RecordingSurvey(InputFile file)
    {
        this.file = file;
        foreach (var block in DataBlocks.In(file, captureLog))
        {
            Count(block);
        }
    }

    /// <summary>It has been given the time of each record that has a <see cref="Plot"/>.</summary>
    public RecordingDays Days { get; } = new();

    /// <exception cref="InputException">It is not what this reader takes.</exception>
    public void RequireReadable()
    {
        // Another edition's records can fit by chance, and would then give wrong positions.
        if (firstUnfit is { } unfit && unfitBlocks > fittingBlocks)
        {
            throw OtherEdition(unfit);
        }

        if (fittingBlocks == 0)
        {
            RequireNoOtherContent();
        }
        else if (Days.Count == 0)
        {
            throw file.Refusal(
                "none of its records has both a time (I062/070) and a latitude and longitude (I062/105)",
                "Ask for a recording with those items. Cartesian positions (I062/100) are not read."
            );
        }
    }

    private void Count(DataBlock block)
    {
        if (block.Category is not { } category)
        {
            cutBlocks++;
        }
        else if (category != DataBlocks.Category)
        {
            otherCategories.Add(category);
        }
        else if (block.Fault is not null)
        {
            unfitBlocks++;
            firstUnfit ??= block;
        }
        else
        {
            fittingBlocks++;
        }

        foreach (var plot in block.Records.Select(Plot.From).OfType<Plot>())
        {
            Days.Add(plot.TimeOfDayS);
        }
    }

    private void RequireNoOtherContent()
    {
        if (cutBlocks > 0 && (otherCategories.Count == 0 || !otherCategories.All(DataBlocks.IsKnownCategory)))
        {
            throw file.Refusal(
                "it has no whole ASTERIX data block: it is cut off, is not ASTERIX, or has a recorder's own headers",
                "Export it from the recorder as raw data blocks, or as a pcap file."
            );
        }

        if (otherCategories.Except(StatusCategories).Any())
        {
            string categories = string.Join(", ", otherCategories.Take(10).Select(category => $"{category:000}"));
            throw file.Refusal(
                $"it has ASTERIX of category {categories}, and only the system tracks of category 062 are read",
                "Ask for the tracker's output, or decode it to a table of flight, time, lat, lon and altitude_ft."
            );
        }

        bool hasOtherPackets = captureLog.Notes.Any() || captureLog.Rejected > 0;
        if (hasOtherPackets && otherCategories.Count == 0)
        {
            throw file.Refusal(
                "the capture has no whole UDP datagram over IPv4, which is all that is read",
                "Capture the feed's UDP packets at their full length, or save its data blocks as a raw file."
            );
        }
    }

    private InputException OtherEdition(DataBlock first)
    {
        string share = fittingBlocks == 0 ? "no record fits" : "most records do not fit";
        return new(
            file.Line(first.Line),
            $"{share} the editions of ASTERIX CAT062 that are read (1.x), so the file is probably of an older edition "
                + $"(here, {first.Fault})",
            "Ask for a current edition, or decode it to a table of flight, time, lat, lon and altitude_ft."
        );
    }
}
