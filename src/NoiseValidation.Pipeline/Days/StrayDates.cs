using NoiseValidation.Pipeline.Calendar;
using NoiseValidation.Storage;
using NoiseValidation.Storage.Inputs;

namespace NoiseValidation.Pipeline.Days;

/// <summary>An hour in which one kind of input has records.</summary>
internal sealed record HourOfData(InputCodec Kind, InputBucket Bucket);

/// <summary>
/// Tells a few rows with a mistyped date from the campaign. They lie far from all other data, span a few hours at most,
/// and are tracks without measurements or the reverse, so that nothing could be compared on them.
/// </summary>
internal sealed class StrayDates
{
    public const int LeastGapDays = 30;

    private const int MostHours = 3;

    public StrayDates(InputIndex index)
    {
        InputCodec[] dated = [InputCodecs.Tracks, InputCodecs.Levels, InputCodecs.Events, InputCodecs.Clips];
        var spells = Spells(dated.SelectMany(index.Of, (kind, bucket) => new HourOfData(kind, bucket)));

        // Where all data looks like this, there is no campaign for it to have strayed from.
        bool hasCampaign = !spells.TrueForAll(LooksStray);
        Stray = spells.FindAll(spell => hasCampaign && LooksStray(spell));
        Kept = [.. spells.Except(Stray).SelectMany(spell => spell)];
    }

    public List<HourOfData> Kept { get; }

    private List<List<HourOfData>> Stray { get; }

    /// <summary>One for each spell that is left out.</summary>
    public IEnumerable<Notice> Notices(Store store, LocalCalendar calendar)
    {
        foreach (var spell in Stray)
        {
            var places = spell.SelectMany(hour => PlacesIn(hour, store.Inputs)).ToList();
            yield return new()
            {
                Message =
                    $"probable mistake: rows dated {calendar.DayOf(spell[0].Bucket.FirstTime).ToIso()} lie over {LeastGapDays} days "
                    + "from all other data, and were not used",
                IsMistake = true,
                Occurrences = places.Count,
                Example = places[0].ToString(),
            };
        }
    }

    /// <summary>The hours in order, cut wherever a long time passes without data.</summary>
    private static List<List<HourOfData>> Spells(IEnumerable<HourOfData> hours)
    {
        List<List<HourOfData>> spells = [];
        double lastTime = double.NegativeInfinity;
        foreach (var hour in hours.OrderBy(hour => hour.Bucket.FirstTime))
        {
            if (hour.Bucket.FirstTime - lastTime > LeastGapDays * 86_400.0)
            {
                spells.Add([]);
            }

            spells[^1].Add(hour);
            lastTime = Math.Max(lastTime, hour.Bucket.LastTime);
        }

        return spells;
    }

    private static bool LooksStray(List<HourOfData> spell) =>
        spell.Count <= MostHours
        && spell.DistinctBy(hour => ReferenceEquals(hour.Kind, InputCodecs.Tracks)).Count() == 1;

    private static IEnumerable<SourceLine> PlacesIn(HourOfData hour, InputStore inputs)
    {
        var period = new Period(hour.Bucket.FirstTime, hour.Bucket.FirstTime + 0.001);
        return hour.Kind switch
        {
            InputCodec<TrackFix> tracks => inputs.Records(tracks, period).Select(fix => fix.Source),
            InputCodec<LevelBatch, LevelRun> levels => inputs.Records(levels, period).SelectMany(PlacesOf),
            InputCodec<NoiseEvent> events => inputs.Records(events, period).Select(heard => heard.Source),
            InputCodec<AudioClip> clips => inputs.Records(clips, period).Select(clip => new SourceLine(clip.File, 0)),
            _ => throw new ArgumentException($"{hour.Kind.Kind} has no dates.", nameof(hour)),
        };
    }

    private static IEnumerable<SourceLine> PlacesOf(LevelRun run)
    {
        foreach (var sample in run)
        {
            yield return sample.Source;
        }
    }
}
