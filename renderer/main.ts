import { mount } from 'svelte';
import App from './App.svelte';
import { followEngine } from './state/follow-engine.ts';
import './styles/tokens.css';
import './styles/base.css';
import './styles/menus.css';

// The server has made a cookie of the token, which need not stay in the address bar.
if (location.search) history.replaceState(null, '', location.pathname);

followEngine();
mount(App, { target: document.body });
