using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Formats.Audio;

/// <summary>A list of clips. Their paths come out as written: relative to the index.</summary>
internal sealed class AudioIndex : IInputFormat<AudioClip>
{
    public string Name => "plain";

    public IReadOnlyList<string> Columns { get; } = ["file", "station", "start"];

    public bool Recognises(Source source) => source.Has("file") && source.Has("start");

    public IEnumerable<AudioClip> Read(Source source)
    {
        if (Path.GetExtension(source.File.Name).ToLowerInvariant() is ".mp3" or ".wav")
        {
            throw source.File.Refusal(
                "this is a clip, where an index of clips is expected",
                "Say where its name holds station and time, as in name_pattern = \"{station}_{yyyyMMdd_HHmmss}\"."
            );
        }

        var file = source.Text("file");
        var station = source.Station();
        var start = source.Time("start", TimeDetail.Second, station);
        return source.Rows(row => new AudioClip(
            file.Required(row).Replace('\\', '/'),
            station.Required(row),
            start.Read(row)
        ));
    }
}
