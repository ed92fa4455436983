namespace NoiseValidation.Analysis.FanTone;

/// <summary>
/// Hears the fan's speed in a flyover (Hooijmeijer 6.4), with the timing solved together with the tone.
/// </summary>
/// <remarks>
/// <para>
/// On a landing the throttle hardly ever rests, the fan's own line is often the faintest, and the loudest line may be
/// the airframe's. So the finder follows the shaft, which is the whole family of lines that move together.
/// </para>
/// <para>
/// <see cref="ToneMap"/> divides the spectrogram by its noise floor, which removes any hum. Over a low pass each frame
/// is resampled along the Doppler sweep. On an approach <see cref="SteadyLines"/> times the pass by the airframe's
/// lines, which are then taken out. <see cref="FamilyTracer"/> follows the source's frequency, so that a harmonic
/// behind the aircraft continues a fundamental ahead. A line counts only along a ridge that was traced through the
/// other frames.
/// </para>
/// <para>
/// <see cref="ToneIdentity"/> tries each strong line as each harmonic. On a departure a buzz-saw comb's spacing counts
/// the blades. An approach is never read as a comb, since its fan tips are subsonic. <see cref="ToneFit"/> fits the
/// tone and the timing together. Its standard deviation covers the throttle's course, the timing, the engines'
/// difference, the track's errors and the wind aloft. <see cref="ToneJudge"/> declines a clip in which neither the tone
/// nor its second harmonic shows, since other lines may fall on its harmonics by chance.
/// </para>
/// </remarks>
internal sealed class FanToneFinder(ToneMap map, IDopplerModel model, FanQuery query)
{
    public const double LeastSoundS = 4;

    /// <summary>
    /// A pass that changes ln Hz faster than this, in a second, smears the higher lines within a frame.
    /// </summary>
    private const double SmearingSweep = 0.06;

    /// <summary>
    /// An answer must lie farther than this share from a steady line that is known as the airframe's.
    /// </summary>
    private const double NearAirframeTone = 0.05;

    public static FanToneResult Find(AudioSignal audio, IDopplerModel model, FanQuery query)
    {
        var map = new ToneMap(audio, model.Span);
        var finder = new FanToneFinder(map, model, query);
        if (map.IsHeard.Count(heard => heard) * ToneMap.FrameS < LeastSoundS)
        {
            return finder.Nothing(new ToneDecline.TooLittleSound(LeastSoundS));
        }

        var found = finder.Listen();
        double SweepAt(double timeS) =>
            (
                model.LnShift(timeS + ToneMap.FrameS, found.Unknowns)
                - model.LnShift(timeS - ToneMap.FrameS, found.Unknowns)
            ) / (2 * ToneMap.FrameS);

        bool isSmeared = found.Points.Count > 0 && -SweepAt(model.ClosestS(found.Unknowns)) > SmearingSweep;
        if (!isSmeared)
        {
            return found with { Map = map };
        }

        var sharp = new ToneMap(audio, model.Span, SweepAt);
        return new FanToneFinder(sharp, model, query).Listen() with { Map = sharp };
    }

    private FanToneResult Nothing(ToneDecline why) =>
        new(map, model, [.. model.Priors.Select(prior => prior.Mean)], []) { Decline = why };

    private FanToneResult Judged(LineFamily? family) =>
        family is null ? Nothing(new ToneDecline.NoTone()) : new ToneJudge(family, query).Judge();

    private FanToneResult Listen()
    {
        var steady = query.IsArrival ? SteadyLines.Find(map, model, query) : null;
        if (steady is not { Lone.Count: > 0 })
        {
            return Judged(Search(map).Best);
        }

        // With the steady lines out of the way, the engine's fainter ones can be followed.
        var (best, families) = Search(steady.Erased());
        bool engineMoves = families.Exists(family => family.Lines.Count > 0 && steady.AreApartFrom(family));
        bool isClock =
            engineMoves
            || (
                query.AirframeToneAt(steady.Family.Hz) is not null
                && steady.Family.Lines.Count <= query.AirframeTones.Count
            );
        var beside = Judged(isClock ? best?.TimedBy(steady.Family.Fit) : best);
        if (!beside.IsConfirmed && !engineMoves)
        {
            return Judged(Search(map).Best);
        }

        var airframeHz = steady.Lone.ConvertAll(ratio => ratio * steady.Family.Hz);
        if (best is null || beside.ToneHz is not { } toneHz)
        {
            return OnlyAirframe(beside, steady, airframeHz);
        }

        return query.AirframeToneAt(toneHz) is { } known && steady.HasLineNear(toneHz, best, NearAirframeTone)
            ? new(map, model, beside.Unknowns, beside.Points) { Decline = new ToneDecline.KnownAirframeTone(known) }
            : beside with
            {
                AirframeHz = isClock ? airframeHz : [],
            };
    }

    /// <summary>
    /// The fan's own lines are looked for first. Where they confirm nothing, any line may lead to them. A faint tone
    /// without harmonics may be found only in that way, since their empty places add noise to its evidence.
    /// </summary>
    private (LineFamily? Best, List<LineFamily> All) Search(ToneMap within)
    {
        bool IsConfirmed(LineFamily? family) =>
            family is { Identity: { IsConfirmed: true } identity }
            && (query.IsArrival || identity.ByComb is not null || query.Search.Contains(identity.Ratio * family.Hz));

        var tracer = new FamilyTracer(within, model, query);
        var ofHarmonics = tracer.FromHarmonics();
        var ofAnyLine = IsConfirmed(ofHarmonics) ? null : tracer.FromAnyLine();
        var best = ofHarmonics is null || IsConfirmed(ofAnyLine) ? ofAnyLine : ofHarmonics;
        return (best, [.. new[] { ofHarmonics, ofAnyLine }.OfType<LineFamily>()]);
    }

    /// <summary>Where a steady line could have passed for the fan, that is the reason to give.</summary>
    private FanToneResult OnlyAirframe(FanToneResult beside, SteadyLines steady, List<double> airframeHz)
    {
        var inRange = airframeHz.FindAll(query.Search.Contains);
        if (beside.IsConfirmed || inRange.Count == 0)
        {
            return beside;
        }

        var known = inRange.Select(query.AirframeToneAt).OfType<AirframeTone>().FirstOrDefault();
        return new(map, model, steady.Family.Fit.Unknowns, steady.Family.Points)
        {
            AirframeHz = airframeHz,
            Decline = known is null ? new ToneDecline.SteadyLine() : new ToneDecline.KnownAirframeTone(known),
        };
    }
}
