using NoiseValidation.Pipeline.Audio;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Storage.Days;
using NoiseValidation.Storage.Inputs;

namespace NoiseValidation.Pipeline.Stages;

/// <summary>Hears the fan speed in each clip that starts on the day.</summary>
internal sealed class ThrustStage : IStage
{
    public StageId Id => StageId.Thrust;

    public static Load<ClipListener> Listener(DayInputs inputs)
    {
        var engines = inputs.Engines();
        var airport = inputs.Airport();
        string folder = inputs.AudioFolder();
        var weather = inputs.Weather(inputs.Reach);
        var passes = inputs.Earlier.PassesAround();
        var events = inputs.Earlier.EventsAround();
        return () => new(new DayOfClips(airport, passes(), events(), weather().Series()), engines, folder);
    }

    public Computation Prepare(DayInputs inputs)
    {
        var day = inputs.Day;
        if (!inputs.HasAny(InputCodecs.Clips, inputs.Period))
        {
            return _ => new([DayRows.Thrust(day, [])]);
        }

        var listed = inputs.Records(InputCodecs.Clips, inputs.Period);
        var listener = Listener(inputs);
        var stations = inputs.Stations();
        var former = inputs.Earlier.FormerReadings();

        return notices =>
        {
            var clips = WithoutCopies(listed().Where(clip => inputs.Period.Contains(clip.Start)), stations, notices);
            var readings = clips.Count > 0 ? Listen(clips, listener(), former()) : [];
            var edges = Edges.Of(
                inputs.Period,
                readings,
                reading => reading.StartTime,
                edge => DayRows.Thrust(day, edge)
            );
            return new([DayRows.Thrust(day, readings)], edges);
        };
    }

    private static List<AudioClip> WithoutCopies(IEnumerable<AudioClip> listed, DayStations stations, Notices notices)
    {
        List<AudioClip> clips = [];
        HashSet<AudioClip> seen = [];
        foreach (var clip in listed)
        {
            string station = stations.Find(clip.Station)?.Name ?? clip.Station;

            // A clip whose file was never there cannot be told to be a copy.
            if (clip.Sha256.Length == 0 || seen.Add(clip with { File = "", Station = station }))
            {
                clips.Add(clip);
            }
            else
            {
                notices.Add("copies of another clip were not used", clip.Start, new(clip.File, 0));
            }
        }

        return clips;
    }

    /// <summary>Only as many clips as there are cores are in memory at once.</summary>
    private static List<ThrustReading> Listen(List<AudioClip> clips, ClipListener listener, List<ThrustReading> former)
    {
        var formerOf = former.ToLookup(reading => reading.File);
        var spent = new MemoryCollector();
        List<ThrustReading> ListenTo(AudioClip clip)
        {
            spent.Collect();
            return listener.Listen(clip, formerOf[clip.File]);
        }

        var readings = SideBySide.Select(clips, ListenTo).SelectMany(ofClip => ofClip);
        return
        [
            .. readings
                .OrderBy(reading => reading.StartTime)
                .ThenBy(reading => reading.File, StringComparer.Ordinal)
                .ThenBy(reading => reading.ClosestTime),
        ];
    }
}
