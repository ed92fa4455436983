using NoiseValidation.Acoustics.Spectra;
using NoiseValidation.Analysis.FanTone;
using NoiseValidation.Formats.Audio;
using NoiseValidation.Formats.Files;
using NoiseValidation.Models.Engines;
using NoiseValidation.Storage.Days;

namespace NoiseValidation.Pipeline.Audio;

/// <summary>Turns a clip into a reading for each flyover in it. Nothing wrong with a clip stops the run.</summary>
internal sealed class ClipListener(DayOfClips day, EngineTable engines, string folder)
{
    private const string KeptNote = "the file is archived, and its earlier reading is kept";
    private const string NoFlight = "no flight passes during the clip";
    private const string Missing = "the file is missing";

    /// <summary>The length that a clip is taken to have where it cannot be decoded.</summary>
    private const double UsualDurationS = 60;

    /// <summary>An archived clip's reading still holds if its pass has moved by less than this.</summary>
    private const double SamePassS = 5;

    /// <param name="former">
    /// What the store has for this file. It spares the work while its basis holds, and stands in for a file that has
    /// been archived.
    /// </param>
    public List<ThrustReading> Listen(AudioClip clip, IEnumerable<ThrustReading> former)
    {
        var blank = new ThrustReading
        {
            File = clip.File,
            Sha256 = clip.Sha256,
            Station = day.StationOf(clip) ?? clip.Station,
            StartTime = clip.Start,
        };
        var ofSameClip = former.Where(old =>
            (old.Sha256, old.StartTime, old.Station) == (blank.Sha256, blank.StartTime, blank.Station)
        );
        return Reuse(clip, blank, [.. ofSameClip.Where(old => old.Basis is not null)]) ?? Analyse(clip, blank);
    }

    /// <summary>Null if the reading's file is gone.</summary>
    public ReopenedClip? Reopen(ThrustReading reading)
    {
        try
        {
            var clip = new AudioClip(reading.File, reading.Station, reading.StartTime);
            var audio = Decode(clip);
            var pass = day.PassesIn(clip, audio.DurationS).Find(pass => pass.Match.ClosestTime == reading.ClosestTime);
            return pass is null ? null : new(reading, audio, pass, QueryOf(pass));
        }
        catch (AudioException)
        {
            return null;
        }
    }

    private static ThrustStatus Declined(string why, AudioSignal audio) =>
        new(audio.IsTruncated ? $"{why} (the file is truncated)" : why);

    /// <summary>The former reading of the same flyover, with what is now known of the flight.</summary>
    private static ThrustReading Kept(ThrustReading now, List<ThrustReading> former)
    {
        bool IsSamePass(ThrustReading old) =>
            old.Flight == now.Flight
            && (old.Engine == now.Engine || (now.EngineAssumed && old.Notes.Contains(FanToneResult.ChosenNote)))
            && old.ClosestTime - now.ClosestTime is > -SamePassS and < SamePassS;

        if (former.Find(IsSamePass) is not { } same)
        {
            return now with { Status = new(Missing) };
        }

        return same with
        {
            FlightTime = now.FlightTime,
            ClosestTime = now.ClosestTime,
            Type = now.Type,
            Operation = now.Operation,
            Notes = [.. same.Notes, KeptNote],
        };
    }

    /// <summary>Why no engine would help; null if the flyover can be analysed.</summary>
    private static string? ObjectionTo(ClipPass pass)
    {
        if (pass.Match.Status == MatchStatus.Ambiguous)
        {
            return EventFlag.TwoAircraft.Word();
        }

        if (pass.Flight.Details.Operation == Operation.Overflight)
        {
            return "the flight is an overflight";
        }

        bool isObserved = pass.Flight.Path.CoverageAt(pass.Match.ClosestTime) == Coverage.Observed;
        return isObserved ? null : "the track does not show the closest approach";
    }

    private static string WhyNoEngine(ThrustReading reading) =>
        reading switch
        {
            { Engine.Length: > 0 } => $"the engine table has no {reading.Engine}",
            { Type.Length: > 0 } => $"no engine is known for {reading.Type}",
            _ => "the aircraft type is unknown",
        };

    /// <summary>Null if the clip must be decoded.</summary>
    private List<ThrustReading>? Reuse(AudioClip clip, ThrustReading blank, List<ThrustReading> former)
    {
        if (former.FirstOrDefault()?.Basis is not { } basis)
        {
            return null;
        }

        var passes = day.PassesIn(clip, basis.DurationS);
        if (basis == BasisOf(basis.DurationS, passes))
        {
            return former;
        }

        if (File.Exists(PathOf(clip)))
        {
            return null;
        }

        var kept = passes
            .Select(pass => Kept(Describe(blank, pass), former))
            .DefaultIfEmpty(blank with { Status = new(NoFlight) });
        return [.. kept.Select(reading => reading with { Basis = basis.Archived() })];
    }

    private List<ThrustReading> Analyse(AudioClip clip, ThrustReading blank)
    {
        AudioSignal audio;
        try
        {
            audio = Decode(clip);
        }
        catch (AudioException error)
        {
            // Its length is unknown, so it is put down to the first flight that a clip of usual length would hold.
            var likely = day.PassesIn(clip, UsualDurationS).FirstOrDefault();
            var unread = likely is null ? blank : Describe(blank, likely);
            return [unread with { Status = new(error.Message) }];
        }

        var passes = day.PassesIn(clip, audio.DurationS);
        var decoded = blank with { Notes = audio.Notes, Basis = BasisOf(audio.DurationS, passes) };
        if (passes.Count > 0)
        {
            return passes.ConvertAll(pass => Read(Describe(decoded, pass), pass, audio));
        }

        var status = day.WhyUnplaced(clip) is { } why ? new(why) : Declined(NoFlight, audio);
        return [decoded with { Status = status }];
    }

    private string PathOf(AudioClip clip) => Path.GetFullPath(clip.File, folder);

    private AudioSignal Decode(AudioClip clip)
    {
        try
        {
            return AudioFile.Read(InputFile.At(PathOf(clip), clip.File));
        }
        catch (Exception error) when (error is InputException or IOException)
        {
            throw new AudioException(File.Exists(PathOf(clip)) ? "the file cannot be read" : Missing);
        }
    }

    private ReadingBasis BasisOf(double durationS, List<ClipPass> passes) =>
        new(durationS, Digest.Of(Product.Build, Digest.Of(passes.Select(DigestOf))));

    /// <summary>The digest of all that a flyover's reading depends on, but the sound.</summary>
    private string DigestOf(ClipPass pass)
    {
        var choice = engines.NameFor(pass.Flight.Details);
        return Digest.Of(
            DayRows.Flights(default, [pass.Flight with { Number = 0 }]).Fingerprint(),
            DayRows.Events(default, pass.Event is null ? [] : [pass.Event]).Fingerprint(),
            pass.Match.ClosestTime,
            pass.Match.Status,
            pass.Microphone,
            pass.Weather?.TemperatureC,
            pass.Weather?.WindMps,
            pass.Weather?.WindFromDeg,
            choice,
            Digest.Of(engines.PossibleFor(pass.Flight.Details))
        );
    }

    private ThrustReading Describe(ThrustReading blank, ClipPass pass)
    {
        var (name, isUsual) = engines.NameFor(pass.Flight.Details);
        bool isAssumed = isUsual && name.Length > 0;
        return blank with
        {
            Flight = pass.Flight.Details.Flight,
            FlightTime = pass.Flight.Time,
            Type = pass.Flight.Details.Type,
            Operation = pass.Flight.Details.Operation,
            ClosestTime = pass.Match.ClosestTime,
            Engine = engines.PossibleFor(pass.Flight.Details).FirstOrDefault()?.Name ?? name,
            EngineAssumed = isAssumed,
            Notes = isAssumed ? [.. blank.Notes, ThrustReading.UsualEngineNote] : blank.Notes,
        };
    }

    private ThrustReading Read(ThrustReading described, ClipPass pass, AudioSignal audio)
    {
        var doppler = pass.Doppler();
        var levels = new AudioLevels(audio, doppler.Span);
        double? gain = pass.Event is null ? null : AudioGain.Db(levels, pass.Clip.Start, pass.Event);
        var reading = described with { GainDb = gain, AudioSelDb = levels.SelDb() + gain };
        if (ObjectionTo(pass) is { } objection)
        {
            return reading with { Status = new(objection) };
        }

        var found = FanToneFinder.Find(audio, doppler, QueryOf(pass));
        if (found.Engine is not { } engine)
        {
            string why =
                found.Decline is ToneDecline.UnknownEngine
                    ? $"{WhyNoEngine(reading)}, so there is a tone but no N1"
                    : found.Status;
            return reading with { Status = Declined(why, audio), ToneHz = found.ToneHz };
        }

        return reading with
        {
            Status = ThrustStatus.Ok,
            ToneHz = found.ToneHz,
            N1Pct = found.N1Pct,
            N1SdPct = found.N1SdPct,
            ClockOffsetS = TrackedPass.ClockOffsetS(found.Unknowns),
            Engine = engine.Name,
            EngineAssumed = reading.EngineAssumed && !found.SoundChoseEngine,
            Notes =
            [
                .. reading.Notes.Where(note => note != ThrustReading.UsualEngineNote || !found.SoundChoseEngine),
                .. found.Notes(),
            ],
        };
    }

    private FanQuery QueryOf(ClipPass pass)
    {
        var flight = pass.Flight.Details;
        var possible = engines.PossibleFor(flight);
        return new(flight.Operation, possible, engines.AirframeTonesOf(flight.Type, possible));
    }
}
