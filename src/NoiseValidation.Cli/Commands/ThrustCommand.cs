using System.CommandLine;
using NoiseValidation.Acoustics.Spectra;
using NoiseValidation.Analysis.FanTone;
using NoiseValidation.Cli.Output;
using NoiseValidation.Formats.Aircraft;
using NoiseValidation.Formats.Audio;
using NoiseValidation.Formats.Files;
using NoiseValidation.Models.Engines;
using NoiseValidation.Pipeline.Files;
using NoiseValidation.Reports.Plots;

namespace NoiseValidation.Cli.Commands;

internal sealed class ThrustCommand : Command
{
    private const double ReferencePa = 20e-6;

    private readonly Argument<string> audio = new("AUDIO") { Description = "An MP3 or WAV file of one flyover" };
    private readonly Option<string> engine = OptionOf.Text(
        "--engine",
        "NAME",
        $"One of {string.Join(", ", BuiltInEngines.All.Select(known => known.Name))}, "
            + "or any name with --blades and --rpm. Default: the type's"
    );
    private readonly Option<string> type = OptionOf.Text(
        "--type",
        "TYPE",
        "The aircraft's type, which tells its airframe tones and its engines"
    );
    private readonly Option<Operation?> operation = OptionOf.Choice(
        "--operation",
        Operations.AtRunway,
        "Sets the plausible range of N1",
        required: true
    );
    private readonly Option<double?> height = OptionOf.Number(
        "--height",
        "M",
        "The distance at closest approach, if known",
        10,
        5000
    );
    private readonly Option<double?> speed = OptionOf.Number(
        "--speed",
        "MPS",
        "The aircraft's speed, if known",
        20,
        200
    );
    private readonly Option<int?> blades = OptionOf.Whole(
        "--blades",
        "The fan's blades, instead of the engine table's",
        8,
        60
    );
    private readonly Option<double?> rpm = OptionOf.Number(
        "--rpm",
        "RPM",
        "The fan's speed at 100 % N1, instead of the engine table's",
        1500,
        12_000
    );
    private readonly Option<double?> fullScale = OptionOf.Number(
        "--full-scale",
        "PA",
        "The sound pressure at full scale, to give calibrated levels",
        1e-3,
        1e4
    );
    private readonly Option<string> plot = OptionOf.Text(
        "--plot",
        "FILE",
        "Draw the spectrogram before and after correction, as .svg or .html"
    );

    public ThrustCommand(Terminal terminal)
        : base("thrust", "Hear the fan speed in one recording")
    {
        Add(audio);
        this.AddAll(engine, type, operation, height, speed, blades, rpm, fullScale, plot);
        SetAction(parsed => Run(parsed, terminal));
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        string? picture = parsed.GetValue(plot);
        Picture.RequireName(picture);
        var query = QueryOf(parsed, terminal);
        var file = InputFile.At(parsed.GetRequiredValue(audio));
        var sound = Read(file);
        var levels = new AudioLevels(sound, new(0, sound.DurationS));

        var pass = new StraightPass(levels, query.Operation, parsed.GetValue(height), parsed.GetValue(speed));
        var found = FanToneFinder.Find(sound, pass, query);
        if (picture is not null)
        {
            Draw(picture, file, found);
        }

        double gainDb = parsed.GetValue(fullScale) is { } pascals ? 20 * Math.Log10(pascals / ReferencePa) : double.NaN;
        bool isAssumed = parsed.GetValue(engine) is null && query.Engines.Count > 0 && !found.SoundChoseEngine;
        string[] notes =
        [
            .. sound.Notes,
            .. isAssumed ? [ThrustReading.UsualEngineNote] : Array.Empty<string>(),
            .. found.Notes(),
        ];
        string? name = (found.Engine ?? query.Engines.ElementAtOrDefault(0))?.Name ?? parsed.GetValue(engine);
        ThrustJson.Write(terminal.Output, found, name, notes, levels, gainDb);
        terminal.Print();
        return ExitStatus.Done;
    }

    private static void Draw(string picture, InputFile file, FanToneResult found)
    {
        string verdict = found.Engine is not { } fan
            ? found.Status
            : $"{found.ToneHz:0} Hz, N1 {found.N1Pct:0.0} ± {found.N1SdPct:0.0} % as a {fan.Name}";
        string title = $"{Path.GetFileName(file.Name)}: {verdict}";
        var asHeard = SpectrogramPlots.Plot(found, corrected: false);
        var atSource = SpectrogramPlots.Plot(found, corrected: true);
        AtomicFile.Write(
            Path.GetFullPath(picture),
            Picture.Render(picture, title, width: 600, height: 420, asHeard, atSource)
        );
    }

    private FanQuery QueryOf(ParseResult parsed, Terminal terminal)
    {
        var table = BuiltInEngines.With([], []);
        string written = parsed.GetValue(type) ?? "";
        var flight = new FlightDetails
        {
            Flight = "",
            Type = AircraftTypes.Designator(written) ?? written.ToUpperInvariant(),
            Engine = parsed.GetValue(engine) ?? "",
        };
        var engines = WithGivenFigures(
            table.PossibleFor(flight),
            flight.Engine,
            parsed.GetValue(blades),
            parsed.GetValue(rpm)
        );
        if (engines.Count == 0 && flight is { Engine: "", Type: "" })
        {
            throw new InputException("Give the aircraft's --type, or its --engine.");
        }

        if (engines.Count == 0)
        {
            string suggestion = Spelling.Suggest(flight.Engine, table.Engines.Select(each => each.Name));
            if (flight.Engine.Length > 0 && flight.Type.Length == 0 && EngineMakers.Of(flight.Engine) is null)
            {
                throw new InputException(
                    $"There is no engine '{flight.Engine}'. {suggestion} For another, give --blades and --rpm."
                );
            }

            terminal.Warn(
                $"no fan is known for {(flight.Engine.Length > 0 ? flight.Engine : flight.Type)}, so there can be a tone but no N1. Give --blades and --rpm"
            );
        }

        return new(parsed.Required(operation), engines, table.AirframeTonesOf(flight.Type, engines));
    }

    private static List<Engine> WithGivenFigures(List<Engine> known, string name, int? blades, double? rpm) =>
        (known, blades, rpm) switch
        {
            (_, null, null) => known,
            ([var usual, ..], _, _) => [new(usual.Name, blades ?? usual.Blades, rpm ?? usual.RatedRpm)],
            (_, { } count, { } rated) => [new(name.Length > 0 ? name : "given fan", count, rated)],
            _ => throw new InputException(
                $"There is no engine '{name}' to take the other figure from. Give both --blades and --rpm."
            ),
        };

    private static AudioSignal Read(InputFile file)
    {
        try
        {
            return AudioFile.Read(file);
        }
        catch (AudioException error)
        {
            throw file.Refusal(error.Message, "Give an MP3 or WAV file of one flyover.");
        }
    }
}
