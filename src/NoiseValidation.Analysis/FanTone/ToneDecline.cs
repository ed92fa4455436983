namespace NoiseValidation.Analysis.FanTone;

/// <summary>Why a recording gives no fan speed to trust.</summary>
internal abstract record ToneDecline(string Reason) : IWorded
{
    public string Word() => Reason;

    public sealed record TooLittleSound(double LeastS)
        : ToneDecline($"under {LeastS} s of usable sound during the pass");

    public sealed record NoTone() : ToneDecline("no fan tone");

    public sealed record HeardInPart() : ToneDecline("the tone is not heard through the closest approach");

    public sealed record NotThisPass() : ToneDecline("the tone does not follow this pass");

    public sealed record ClocksApart(double MostS)
        : ToneDecline($"the audio and radar clocks are more than {MostS} s apart");

    public sealed record OtherEngine(int BladesHeard, int BladesAssumed)
        : ToneDecline(
            "the engine is probably not the one assumed: "
                + $"the buzz-saw comb gives {BladesHeard} blades, not {BladesAssumed}"
        );

    public sealed record UnknownHarmonic()
        : ToneDecline("only higher lines are heard, and they do not tell the fan's tone");

    public sealed record TooFaint() : ToneDecline("the fan's tone and its second harmonic are both too faint to check");

    public sealed record SeveralFans() : ToneDecline("several lines could be the fan's, and no harmonic tells which");

    public sealed record KnownAirframeTone(AirframeTone Tone)
        : ToneDecline(
            $"the line may be {Tone.Name} at {Tone.FromHz} to {Tone.ToHz} Hz, and nothing confirms it as the fan's"
        );

    public sealed record SteadyLine()
        : ToneDecline("the line holds still while the engine's lines move, so it is the airframe's");

    public sealed record UnknownEngine() : ToneDecline("the engine's fan is not known, so there is a tone but no N1");

    public sealed record TooUncertain() : ToneDecline("the tone is too uncertain: it wanders, or is heard too briefly");

    public sealed record ImplausibleN1(Operation Operation)
        : ToneDecline(
            $"the tone gives an N1 outside the {N1Range.PlausibleOn(Operation)} that is plausible on {Operation.Word()}"
        );
}
