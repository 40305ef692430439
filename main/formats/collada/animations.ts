import type { Animation, Track } from '../../../shared/model.ts';
import type { Warning } from '../../../shared/problem.ts';
import { counted } from '../../../shared/wording.ts';
import { SampleTally } from '../sample-tally.ts';
import type { XmlElement } from '../xml/element.ts';
import { parseNumber } from '../xml/numbers.ts';
import { readChannel, type Channel } from './channels.ts';
import { readCurve } from './curves.ts';
import { nameOf, type Collada } from './document.ts';
import type { Hierarchy, PlacedShape } from './hierarchy.ts';
import type { Span } from './moments.ts';
import {
  identityKeys,
  isSound,
  timingOf,
  transformKeys,
  weightKeys,
  type Drive,
  type Keys,
  type Timing,
} from './tracks.ts';

type Warn = (warning: Warning) => void;

/** What moves one element in one animation, before any of it is worked out. */
interface Plan {
  owner: XmlElement;
  drives: Drive[];
  /** Every channel's curve could be read. */
  isWhole: boolean;
  timing: Timing;
}

/** Each clip is an animation. In a document without clips, everything moves together. */
export class Animations {
  private readonly collada: Collada;
  private readonly nodes: Hierarchy['nodes'];
  private readonly shapesByWeights: Map<XmlElement | undefined, PlacedShape[]>;
  private readonly channels = new Map<XmlElement, Channel>();
  private readonly tally = new SampleTally();

  constructor(collada: Collada, { nodes, shapes }: Hierarchy) {
    this.collada = collada;
    this.nodes = nodes;
    this.shapesByWeights = Map.groupBy(shapes, ({ morphing }) => morphing?.weightSource);
    const elements = channelsWithin(collada.root.all('library_animations'));
    for (const element of elements) {
      const channel = readChannel(collada, element);
      if (channel && (nodes.has(channel.owner) || this.shapesByWeights.has(channel.owner))) {
        this.channels.set(element, channel);
      }
    }
    const unused = elements.length - this.channels.size;
    if (unused > 0) {
      const channels = counted(unused, 'animation channel');
      collada.builder.warn('dropped', `Left out ${channels} of no placed transform or morph.`);
    }
  }

  list(): Animation[] {
    const clips = this.collada.root.all('library_animation_clips', 'animation_clip');
    const animations = clips.flatMap((clip) => {
      const used = clip
        .all('instance_animation')
        .flatMap(({ attributes }) => this.collada.find('animation', attributes.url) ?? []);
      const channels = channelsWithin(used).flatMap((it) => this.channels.get(it) ?? []);
      return this.animation(nameOf(clip), channels, spanOf(clip));
    });
    if (animations.length > 0) return animations;
    return this.animation('Animation', [...this.channels.values()]);
  }

  private animation(name: string, channels: Channel[], clip?: Span): Animation[] {
    const decode = (warn: Warn): Track[] => {
      const count = this.tally.begin(channels);
      const plans = Array.from(
        Map.groupBy(channels, ({ owner }) => owner),
        ([owner, own]) => {
          const plan = this.planOf(owner, own, clip);
          const weights = this.shapesByWeights.get(owner)?.[0].morphing?.weights.length ?? 0;
          count(plan.timing.moments.length * Math.max(plan.drives.length, weights));
          return plan;
        },
      );
      return plans.flatMap((plan) => this.tracksOf(plan, warn));
    };
    return channels.length > 0 ? [{ name, channels: channels.length, decode }] : [];
  }

  private planOf(owner: XmlElement, channels: Channel[], clip: Span | undefined): Plan {
    const drives = channels.flatMap((channel): Drive | [] => {
      const curve = channel.sampler && readCurve(this.collada, channel.sampler);
      const turns = channel.target.name === 'rotate' && channel.first + (curve?.width ?? 0) === 4;
      return curve ? { ...channel, curve, turns } : [];
    });
    const isWhole = drives.length === channels.length;
    return { owner, drives, isWhole, timing: timingOf(drives, clip) };
  }

  private tracksOf(plan: Plan, warn: Warn): Track[] {
    const what = `The animation of "${nameOf(plan.owner)}"`;
    const tracks = plan.drives.length > 0 ? this.sample(plan, warn) : [];
    // The instances of one node share their keys.
    const distinct = new Map(tracks.map((track) => [track.values, track]));
    const isCorrupt = !distinct.values().every(isSound);
    if (isCorrupt || !plan.isWhole) {
      warn({ code: 'damaged', message: `${what} has corrupt keys, which were left out.` });
    }
    return isCorrupt ? [] : tracks;
  }

  private sample({ owner, drives, timing }: Plan, warn: Warn): (Keys & { node: number })[] {
    const shapes = this.shapesByWeights.get(owner);
    if (shapes) {
      const keys = weightKeys(shapes[0].morphing?.weights ?? [], drives, timing);
      return shapes.map(({ node }) => ({ ...keys, node }));
    }
    const { keys, shears } = transformKeys(owner, drives, timing);
    if (shears) {
      const message = `The animation of "${nameOf(owner)}" shears it, which is not shown.`;
      warn({ code: 'approximated', message });
    }
    const { nodes } = this.collada.builder.model;
    return (this.nodes.get(owner) ?? []).flatMap((node) => {
      const tracks = keys.map((it) => ({ ...it, node }));
      // A node that is sheared at rest has a helper above it, whose share the keys now hold.
      const { parent } = nodes[node];
      if (parent === null || nodes[parent].kind !== 'helper') return tracks;
      return [...tracks, ...identityKeys().map((it) => ({ ...it, node: parent }))];
    });
  }
}

function channelsWithin(holders: XmlElement[]): XmlElement[] {
  const isChannel = ({ name }: XmlElement): boolean => name === 'channel';
  return [...new Set(holders.flatMap((it) => [...it.descendants().filter(isChannel)]))];
}

function spanOf({ attributes }: XmlElement): Span | undefined {
  const [start, end] = [parseNumber(attributes.start) || 0, parseNumber(attributes.end)];
  return end > start && Number.isFinite(end - start) ? { start, end } : undefined;
}
