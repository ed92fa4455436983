using System.CommandLine;
using System.Globalization;
using System.Numerics;
using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Acoustics.Ground;
using NoiseValidation.Acoustics.Waves;
using NoiseValidation.Cli.Output;
using NoiseValidation.Formats.Export;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Weather;
using NoiseValidation.Pipeline.Files;
using NoiseValidation.Reports.Plots;

namespace NoiseValidation.Cli.Commands;

internal sealed class PropagateCommand : Command
{
    private readonly Option<PropagateMethod?> method = OptionOf.Choice(
        "--method",
        Enum.GetValues<PropagateMethod>(),
        "two-ray is for still air; ray gives the direct ray unless it has a frequency and a ground",
        required: true
    );
    private readonly Option<double?> frequency = OptionOf.Number("--frequency", "HZ", "Of the tone", 1, 25_000);
    private readonly Option<double[]> impedance = OptionOf.Numbers(
        "--impedance",
        "RE,IM",
        "The ground's, relative to air's, for exp(-iwt)",
        -1e9,
        1e9,
        2
    );
    private readonly Option<GroundSurface?> ground = OptionOf.Ground("Instead of --impedance");
    private readonly Option<double?> c0 = OptionOf.Number(
        "--c0",
        "MPS",
        "The speed of sound at the ground [default: 340]",
        200,
        450
    );
    private readonly Option<double?> gradient = OptionOf.Number(
        "--gradient",
        "A",
        "c(z) = c0 + A z + B ln(1 + z / 0.1 m)",
        -2,
        2
    );
    private readonly Option<double?> logB = OptionOf.Number("--log-b", "B", "In m/s", -10, 10);
    private readonly Option<string> atmosphere = OptionOf.Text(
        "--atmosphere",
        "FILE",
        "height_m,wind_mps,temperature_k, with wind positive from source to receiver; instead of --c0"
    );
    private readonly Option<double?> source = OptionOf.Number("--source", "M", "Its height", 0, 20_000, required: true);
    private readonly Option<double?> receiver = OptionOf.Number(
        "--receiver",
        "M",
        "Its height",
        0,
        20_000,
        required: true
    );
    private readonly Option<double[]> ranges = OptionOf.Numbers(
        "--ranges",
        "R,R,...",
        "Horizontal distances, in metres",
        0,
        1e6,
        required: true
    );
    private readonly Option<string> order = OptionOf.Choice(
        "--order",
        StartingField.Orders.Select(each => $"{each}"),
        "Of the GFPE's starting field [default: 8]"
    );
    private readonly Option<string> plot = OptionOf.Text(
        "--plot",
        "FILE",
        "Draw the field over range and height, as .svg or .html"
    );

    public PropagateCommand(Terminal terminal)
        : base("propagate", "Calculate a point source's level relative to the free field")
    {
        this.AddAll(method, frequency, impedance, ground, c0, gradient, logB, atmosphere);
        this.AddAll(source, receiver, ranges, order, plot);
        SetAction(parsed => Run(parsed, terminal));
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        string? picture = parsed.GetValue(plot);
        Picture.RequireName(picture);
        var chosen = parsed.Required(method);
        double sourceM = parsed.Required(source);
        double receiverM = parsed.Required(receiver);
        double[] rangesM = parsed.GetRequiredValue(ranges);
        if (rangesM.Min() == 0 && (chosen == PropagateMethod.Gfpe || sourceM == receiverM))
        {
            throw new InputException(
                "A range of 0 is the source itself, or straight under it where the GFPE does not hold. "
                    + "Give ranges above 0."
            );
        }

        var (speedAt, layers) = parsed.GetValue(atmosphere) is { } file
            ? ProfileInFile(parsed, file)
            : ProfileByFormula(parsed, Math.Max(sourceM, receiverM), rangesM.Max());
        bool directRayOnly = chosen == PropagateMethod.Ray && parsed.FirstGiven(frequency, impedance, ground) is null;
        var progress = ProgressDisplay.IfSlow(terminal);
        void Advance(double reachedM, double farthestM) =>
            progress.Advance("Marching, in metres", (int)reachedM, (int)farthestM);
        var tone = directRayOnly ? null : Tone(parsed, speedAt, sourceM) with { Progress = Advance };
        if (chosen == PropagateMethod.TwoRay && speedAt(100) != speedAt(0))
        {
            terminal.Warn("two-ray takes the air as still, and does not use the profile");
        }

        var field = new PointSourceField(chosen, layers, tone, sourceM);
        var levels = field.Levels(rangesM, receiverM);
        if (picture is not null)
        {
            AtomicFile.Write(Path.GetFullPath(picture), field.Draw(picture, rangesM.Max(), receiverM));
        }

        CsvTableWriter.Write(levels, terminal.Output);
        return ExitStatus.Done;
    }

    private Profile ProfileInFile(ParseResult parsed, string file)
    {
        if (parsed.FirstGiven(c0, gradient, logB) is not null)
        {
            throw new InputException("Give the profile by --atmosphere or by --c0, --gradient and --log-b, not both.");
        }

        var layers = PropagationFiles.Atmosphere(InputFile.At(file)).Along(new(1, 0, 0));
        return new(layers.EffectiveMps, layers);
    }

    private Profile ProfileByFormula(ParseResult parsed, double highestM, double rangeM)
    {
        double groundMps = parsed.GetValue(c0) ?? LinLogProfile.GroundSpeedMps;
        double linear = parsed.GetValue(gradient) ?? 0;
        double logarithmic = parsed.GetValue(logB) ?? 0;
        double Unbounded(double height) => LinLogProfile.Speed(groundMps, linear, logarithmic, height);

        // A steep gradient would reach zero far above anything that matters, so the speed is held between bounds there.
        double SpeedAt(double height) => Math.Clamp(Unbounded(height), groundMps / 2, 2 * groundMps);

        if (SpeedAt(highestM) != Unbounded(highestM))
        {
            throw new InputException(
                $"With this profile the speed of sound would be {Unbounded(highestM):0} m/s at {highestM} m. "
                    + "Check --gradient, which is in 1/s."
            );
        }

        return new(SpeedAt, SoundSpeedProfile.Sampled(SpeedAt, highestM + rangeM + 1));
    }

    private ToneField Tone(ParseResult parsed, Func<double, double> speedAt, double sourceM)
    {
        Complex? given = parsed.GetValue(impedance) is [var real, var imaginary] ? new(real, imaginary) : null;
        var named = parsed.GetValue(ground);
        bool hasOneGround = given.HasValue != named.HasValue;
        if (parsed.GetValue(frequency) is not { } hz || !hasOneGround)
        {
            throw new InputException("Give --frequency, and either --impedance or --ground.");
        }

        if (given is { Real: <= 0 } or { Imaginary: < 0 })
        {
            throw new InputException(
                "An impedance has a positive real part, and with exp(-iwt) its imaginary part is not negative. "
                    + "Change that sign if yours is for exp(+iwt)."
            );
        }

        int startingOrder = int.Parse(parsed.GetValue(order) ?? "8", CultureInfo.InvariantCulture);
        return new(hz, given ?? named.GetValueOrDefault().Impedance(hz), speedAt, sourceM, startingOrder);
    }

    /// <summary>The effective speed of sound by height: exactly, for waves, and in layers, for rays.</summary>
    private sealed record Profile(Func<double, double> SpeedAt, SoundSpeedProfile Layers);
}
